package io.posebound.odometry.can;

import io.posebound.odometry.can.CanFrame.Kind;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One line of a {@code candump -L} log, such as {@code (1277992785.002347) can0 1A0#0769075A}, or of a
 * {@link CandumpTable}.
 *
 * @param unixNanos the stamp, exactly as it is written; not negative
 * @param bus the name of the interface, without spaces
 */
public record CandumpLine(long unixNanos, String bus, CanFrame frame) {
    private static final long NANOS_PER_S = 1_000_000_000;
    private static final long ERROR_FLAG = 0x2000_0000;

    private static final Pattern LINE = Pattern.compile(
            "\\h*+\\(\\h*+(\\d{1,12}+)(?:[.,](\\d{1,9}+)\\d*+)?\\h*+\\)\\h*+(\\H{1,64}+)\\h++" // stamp, bus
                    + "(\\w{8}|\\w{3})#(?:([Rr][0-8]?)|(#\\p{XDigit})?(\\p{XDigit}*+))" // id, remote or FD, data
                    + "(?:_\\p{XDigit})?(?:\\h++(?i:[RT]x?))?\\h*+"); // raw length code, direction

    /** The line's content, or null if it holds no frame. */
    static @Nullable CandumpLine parse(String written) {
        String text = written;
        Matcher line = LINE.matcher(text);
        if (!line.matches()) {
            text = CandumpTable.asLogLine(written);
            if (!line.reset(text).matches()) {
                return null;
            }
        }
        long seconds = Long.parseLong(text, line.start(1), line.end(1), 10);
        CanFrame frame = frame(text, line);
        if (frame == null || seconds >= Long.MAX_VALUE / NANOS_PER_S) {
            return null;
        }
        long nanos = 0;
        for (int i = line.start(2); i < line.start(2) + 9; i++) {
            nanos = 10 * nanos + (i < line.end(2) ? text.charAt(i) - '0' : 0);
        }
        return new CandumpLine(seconds * NANOS_PER_S + nanos, line.group(3), frame);
    }

    /** Whether the line is a controller's report of a bus error, which a sound log may hold. */
    static boolean isErrorReport(String written) {
        String text = CandumpTable.asLogLine(written);
        Matcher line = LINE.matcher(text);
        return line.matches() && (id(text, line) & ~CanFrame.MAX_EXTENDED_ID) == ERROR_FLAG;
    }

    private static long id(String text, Matcher line) {
        return Hex.value(text, line.start(4), line.end(4) - line.start(4));
    }

    private static @Nullable CanFrame frame(String text, Matcher line) {
        long id = id(text, line);
        boolean extended = line.end(4) - line.start(4) == 8;
        Kind kind = line.start(5) >= 0 ? Kind.REMOTE : line.start(6) >= 0 ? Kind.FD : Kind.CLASSIC;
        int digits = line.end(7) - line.start(7);
        int maxBytes = kind == Kind.FD ? CanFrame.MAX_FD_BYTES : CanFrame.MAX_CLASSIC_BYTES;
        if (!CanFrame.isId(id, extended) || digits % 2 != 0 || digits > 2 * maxBytes) {
            return null;
        }
        byte[] data = new byte[digits / 2];
        return Hex.bytes(text, line.start(7), data, data.length)
                ? new CanFrame((int) id, extended, kind, data, data.length)
                : null;
    }

    /** The line without its end. The stamp has six decimals, or nine where six would round it. */
    public String format() {
        String decimals = Long.toString(NANOS_PER_S + unixNanos % NANOS_PER_S);
        return "(" + unixNanos / NANOS_PER_S + "." + decimals.substring(1, unixNanos % 1000 == 0 ? 7 : 10) + ") " + bus
                + " " + frame;
    }
}
