package io.posebound.odometry.can;

import java.util.HexFormat;

/** Hexadecimal fields of a line, read without allocating or throwing. */
final class Hex {
    private Hex() {}

    /** The value of {@code digits} digits in either letter case, or -1 if one of them is something else. */
    static long value(CharSequence line, int from, int digits) {
        long value = 0;
        for (int i = from; i < from + digits; i++) {
            char c = line.charAt(i);
            if (!HexFormat.isHexDigit(c)) {
                return -1;
            }
            value = (value << 4) | HexFormat.fromHexDigit(c);
        }
        return value;
    }

    /** Reads {@code count} bytes, and says whether all were hexadecimal. */
    static boolean bytes(CharSequence line, int from, byte[] into, int count) {
        for (int i = 0; i < count; i++) {
            long value = value(line, from + 2 * i, 2);
            if (value < 0) {
                return false;
            }
            into[i] = (byte) value;
        }
        return true;
    }
}
