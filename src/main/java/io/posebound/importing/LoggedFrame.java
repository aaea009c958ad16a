package io.posebound.importing;

import io.posebound.odometry.can.CanFrame;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A frame as a logger wrote it down.
 *
 * @param nanos on the logger's clock: since 1970 in some time zone if the log has a date, and else from any start
 */
record LoggedFrame(long nanos, String bus, CanFrame frame) {
    private static final long NANOS_PER_S = 1_000_000_000;
    private static final Pattern SECONDS = Pattern.compile("(\\d{1,9}+|[1-3]\\d{9})(?:[.,](\\d{1,9}+)\\d*+)?");

    /** A number of seconds, with a point or a comma, in nanoseconds. Negative if it is none. */
    static long nanosOf(String seconds) {
        Matcher number = SECONDS.matcher(seconds);
        if (!number.matches()) {
            return -1;
        }
        String decimals = Objects.requireNonNullElse(number.group(2), "");
        return Long.parseLong(number.group(1)) * NANOS_PER_S
                + Long.parseLong(decimals + "0".repeat(9 - decimals.length()));
    }

    /** A whole number without a sign, or -1. */
    static long number(String text, int radix) {
        long value = text.isEmpty() || text.length() > 12 ? -1 : 0;
        for (int i = 0; i < text.length() && value >= 0; i++) {
            int digit = Character.digit(text.charAt(i), radix);
            value = digit < 0 ? -1 : value * radix + digit;
        }
        return value;
    }

    /** The frame with these data bytes; null if the id, their count or one of them is impossible. */
    static @Nullable CanFrame frameOf(long id, boolean extended, CanFrame.Kind kind, List<String> bytes, int radix) {
        if (id < 0 || id >= 1 << (extended ? 29 : 11) || bytes.size() > (kind == CanFrame.Kind.FD ? 64 : 8)) {
            return null;
        }
        byte[] data = new byte[bytes.size()];
        for (int i = 0; i < data.length; i++) {
            long value = number(bytes.get(i), radix);
            if (value < 0 || value > 0xff) {
                return null;
            }
            data[i] = (byte) value;
        }
        return new CanFrame((int) id, extended, kind, data, data.length);
    }
}
