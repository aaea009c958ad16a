package io.posebound.odometry.can;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.odometry.can.CanFrame.Kind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** After any bytes, frames are valid, the adapter's time has never run backwards, and the next whole line decodes. */
public final class SlcanFuzzer {
    private SlcanFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        List<CanFrame> frames = new ArrayList<>();
        long[] latestMs = {0};
        SlcanDecoder decoder = new SlcanDecoder((frame, adapterMs) -> {
            assertTrue(CanFrame.isId(frame.id(), frame.extended()));
            assertTrue(frame.kind() == Kind.FD || frame.length() <= CanFrame.MAX_CLASSIC_BYTES);
            assertTrue(adapterMs == SlcanDecoder.NO_STAMP || adapterMs >= latestMs[0]);
            latestMs[0] = Math.max(latestMs[0], adapterMs);
            frames.add(frame);
        });
        long nanos = 0;
        for (int i = 0; i < input.length; i++) {
            nanos += (input[i] & 0xff) * 1_000_000L;
            decoder.feed(input, i, 1, nanos);
        }
        byte[] line = "\rt1A01FF\r".getBytes(StandardCharsets.US_ASCII);
        decoder.feed(line, 0, line.length, nanos);
        assertEquals("1A0#FF", frames.get(frames.size() - 1).toString());
        assertEquals(frames.size(), decoder.frames());
    }
}
