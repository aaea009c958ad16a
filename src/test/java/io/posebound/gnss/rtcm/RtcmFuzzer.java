package io.posebound.gnss.rtcm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Band;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Tracking;
import io.posebound.gnss.rtcm.RtcmWriter.Cell;
import java.util.List;

/**
 * The Jazzer target for RTCM: {@code bin/fuzz Rtcm 60}. Random bytes rarely pass a CRC, so the input is also read as
 * edits to sound frames, which are then sealed again.
 */
public final class RtcmFuzzer {
    private static final List<byte[]> SOUND = List.of(
            RtcmWriter.position(1),
            RtcmWriter.legacy(1004, 216_000_000, 22e6, 1, 30),
            RtcmWriter.legacy(1012, 53_983_000, 22e6, 1, 30),
            RtcmWriter.msm(1074, 216_002_000, false, new Cell(3, 2), new Cell(3, 10), new Cell(9, 2)),
            RtcmWriter.msm(1087, 53_984_000, false, new Cell(3, 2), new Cell(3, 8)),
            RtcmWriter.msm(1095, 216_002_000, false, new Cell(3, 2), new Cell(4, 5)),
            RtcmWriter.msm(1126, 215_988_000, true, new Cell(30, 2), new Cell(30, 8)));

    private RtcmFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        byte[][] frames = SOUND.stream().map(byte[]::clone).toArray(byte[][]::new);
        for (int at = 0; at + 2 < input.length; at += 3) {
            byte[] frame = frames[(input[at] & 0xFF) % frames.length];
            frame[3 + (input[at + 1] & 0xFF) % (frame.length - 6)] = input[at + 2];
            RtcmWriter.sealed(frame);
        }
        RtcmWriter.decode(SOUND.get(0), input).forEach(RtcmFuzzer::check);
        RtcmWriter.decode(frames).forEach(RtcmFuzzer::check);
    }

    private static void check(GnssMessage.BaseMeasurements epoch) {
        assertEquals(6.35e6, epoch.antennaEcef().norm(), 5e4);
        assertEquals(0, epoch.time().secondsSince(RtcmWriter.NOON), GpsTime.SECONDS_PER_WEEK / 2.0);
        for (Measurement measurement : epoch.measurements()) {
            assertEquals(Band.FIRST, measurement.signals().get(0).band());
            for (Tracking signal : measurement.signals()) {
                assertTrue(signal.pseudorangeM() > 0 && signal.carrierHz() > 1e9 && signal.lockS() >= 0);
            }
        }
    }
}
