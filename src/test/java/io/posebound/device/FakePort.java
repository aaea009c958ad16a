package io.posebound.device;

import io.posebound.host.ManualClock;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;

/** A port in memory, whose empty reads take their time on a manual clock. Closing loses a fresh write. */
final class FakePort implements Port {
    private final ManualClock clock;
    private final Deque<byte[]> reads = new ArrayDeque<>();
    String written = "";
    boolean unplugged;
    boolean closed;
    private String beforeLastWrite = "";
    private double writtenS;

    FakePort(ManualClock clock) {
        this.clock = clock;
    }

    void send(String text) {
        reads.add(text.getBytes(StandardCharsets.US_ASCII));
    }

    @Override
    public int read(byte[] buffer) {
        if (unplugged) {
            return -1;
        }
        byte[] bytes = reads.poll();
        if (bytes == null) {
            clock.park(0.1);
            return 0;
        }
        System.arraycopy(bytes, 0, buffer, 0, bytes.length);
        return bytes.length;
    }

    @Override
    public void write(byte[] bytes) {
        beforeLastWrite = written;
        writtenS = clock.nowS();
        written += closed ? "" : new String(bytes, StandardCharsets.US_ASCII);
    }

    @Override
    public void close() {
        closed = true;
        written = clock.nowS() - writtenS < 0.05 ? beforeLastWrite : written;
    }
}
