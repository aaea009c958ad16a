package io.posebound.odometry.can;

import io.posebound.odometry.can.CanFrame.Kind;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Finds frames in the bytes from an SLCAN adapter, however they are cut into reads. It allocates only the frames.
 *
 * <pre>
 * t 1A0      8 0769075A00000000 [EA5F] CR    classic; r remote, without data; d or b FD
 * T 18FEF100 8 20FE0F0000000000 [EA5F] CR    capitals: the same with a 29-bit id
 * </pre>
 *
 * One thread feeds it. Any thread may read the counters.
 */
public final class SlcanDecoder {
    /** Stands for the time of a frame that has no stamp, or none that can be believed. */
    public static final long NO_STAMP = -1;

    private static final char BELL = 7;
    private static final int STAMP_DIGITS = 4;
    private static final int MAX_LINE_CHARS = 1 + 8 + 1 + 2 * CanFrame.MAX_FD_BYTES + STAMP_DIGITS;
    private static final int[] BYTES_BY_LENGTH_CODE = {0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64};

    /** Receives the frames. */
    @FunctionalInterface
    public interface Listener {
        /**
         * One frame.
         *
         * @param adapterMs the adapter's clock, unwrapped and never decreasing, or {@link #NO_STAMP}
         */
        void onFrame(CanFrame frame, long adapterMs);
    }

    private final Listener listener;
    private final AdapterClock clock = new AdapterClock();
    private final StringBuilder line = new StringBuilder(MAX_LINE_CHARS + 1);
    private final byte[] data = new byte[CanFrame.MAX_FD_BYTES];
    private final AtomicLong frames = new AtomicLong();
    private final AtomicLong badLines = new AtomicLong();
    private final AtomicLong accepted = new AtomicLong();
    private final AtomicLong refused = new AtomicLong();

    public SlcanDecoder(Listener listener) {
        this.listener = listener;
    }

    /**
     * Decodes the bytes of one read.
     *
     * @param arrivalNanos the host's monotonic clock, which tells how often the adapter's has wrapped in a silence
     */
    public void feed(byte[] bytes, int offset, int length, long arrivalNanos) {
        for (int i = offset; i < offset + length; i++) {
            char c = (char) (bytes[i] & 0xff);
            if (c == BELL) {
                (line.isEmpty() ? refused : badLines).incrementAndGet();
                line.setLength(0);
            } else if (c == '\r' && line.isEmpty()) {
                accepted.incrementAndGet();
            } else if (c == '\r' || c == '\n') {
                if (!line.isEmpty() && !decodeLine(arrivalNanos)) {
                    badLines.incrementAndGet();
                }
                line.setLength(0);
            } else if (line.length() <= MAX_LINE_CHARS) {
                line.append(c);
            }
        }
    }

    /** Forgets a half-read line, when the port has been opened anew. */
    void discardLine() {
        line.setLength(0);
    }

    private boolean decodeLine(long arrivalNanos) {
        char type = line.charAt(0);
        Kind kind =
                switch (type) {
                    case 't', 'T' -> Kind.CLASSIC;
                    case 'r', 'R' -> Kind.REMOTE;
                    case 'd', 'D', 'b', 'B' -> Kind.FD;
                    default -> null;
                };
        boolean extended = Character.isUpperCase(type);
        int idDigits = extended ? 8 : 3;
        int dataStart = 1 + idDigits + 1;
        if (kind == null || line.length() < dataStart) {
            return false;
        }
        long id = Hex.value(line, 1, idDigits);
        int code = (int) Hex.value(line, dataStart - 1, 1);
        if (!CanFrame.isId(id, extended) || code < 0 || (kind != Kind.FD && code > CanFrame.MAX_CLASSIC_BYTES)) {
            return false;
        }
        int length = kind == Kind.REMOTE ? 0 : BYTES_BY_LENGTH_CODE[code];
        int dataEnd = dataStart + 2 * length;
        boolean stamped = line.length() == dataEnd + STAMP_DIGITS;
        long stampMs = stamped ? Hex.value(line, dataEnd, STAMP_DIGITS) : 0;
        if ((!stamped && line.length() != dataEnd) || stampMs < 0 || !Hex.bytes(line, dataStart, data, length)) {
            return false;
        }
        frames.incrementAndGet();
        listener.onFrame(
                new CanFrame((int) id, extended, kind, data, length),
                stamped ? clock.unwrap((int) stampMs, arrivalNanos) : NO_STAMP);
        return true;
    }

    /** Well-formed frames so far. */
    public long frames() {
        return frames.get();
    }

    /** Lines that were dropped. */
    public long badLines() {
        return badLines.get();
    }

    /** Lone carriage returns: commands that the adapter has accepted. */
    long accepted() {
        return accepted.get();
    }

    /** Lone bells: commands that it has refused. */
    long refused() {
        return refused.get();
    }
}
