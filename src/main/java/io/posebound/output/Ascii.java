package io.posebound.output;

import java.nio.ByteBuffer;

/** Builds ASCII text in a reused buffer: no allocation for a number, and no locale. */
final class Ascii {
    private static final String ELLIPSIS = "...";
    private static final String HEX_DIGITS = "0123456789ABCDEF";

    private final byte[] bytes;
    private final ByteBuffer view;
    private int length;

    Ascii(int capacity) {
        bytes = new byte[capacity];
        view = ByteBuffer.wrap(bytes);
    }

    int length() {
        return length;
    }

    byte at(int index) {
        return bytes[index];
    }

    Ascii cutTo(int newLength) {
        length = newLength;
        return this;
    }

    /** The text so far; valid until the next change. */
    ByteBuffer buffer() {
        return view.clear().limit(length);
    }

    Ascii add(char c) {
        bytes[length++] = (byte) c;
        return this;
    }

    Ascii add(String ascii) {
        for (int i = 0; i < ascii.length(); i++) {
            add(ascii.charAt(i));
        }
        return this;
    }

    Ascii integer(long value) {
        return decimal(value, 0);
    }

    /** A number that is not negative, with zeros in front up to {@code width} digits. */
    Ascii padded(long value, int width) {
        int digits = 1;
        for (long rest = value / 10; rest > 0; rest /= 10) {
            digits++;
        }
        digits = Math.max(digits, width);
        long rest = value;
        for (int i = length + digits - 1; i >= length; i--) {
            bytes[i] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        length += digits;
        return this;
    }

    /** {@code units} times ten to the power of {@code -decimals}, without trailing zeros. */
    Ascii decimal(long units, int decimals) {
        long rest = units;
        int places = decimals;
        while (places > 0 && rest % 10 == 0) {
            rest /= 10;
            places--;
        }
        return fixed(rest, places);
    }

    /** {@code units} times ten to the power of {@code -decimals}, with all its decimals. */
    Ascii fixed(long units, int decimals) {
        if (units < 0) {
            add('-');
        }
        padded(Math.abs(units), decimals + 1);
        if (decimals > 0) {
            System.arraycopy(bytes, length - decimals, bytes, length - decimals + 1, decimals);
            bytes[length - decimals] = '.';
            length++;
        }
        return this;
    }

    Ascii hex(int value, int digits) {
        for (int shift = 4 * (digits - 1); shift >= 0; shift -= 4) {
            add(HEX_DIGITS.charAt((value >> shift) & 0xF));
        }
        return this;
    }

    /** The comma and the name that open a JSON field after the first. */
    Ascii field(String name) {
        return add(",\"").add(name).add("\":");
    }

    /** A JSON string with at most {@code maxBytes} between its quotes. What is cut ends in three dots. */
    Ascii quoted(String text, int maxBytes) {
        add('"');
        int limit = length + maxBytes;
        int lastCut = length;
        for (int i = 0; i < text.length() && length <= limit; i++) {
            char c = text.charAt(i);
            if (length + ELLIPSIS.length() <= limit && !Character.isLowSurrogate(c)) {
                lastCut = length;
            }
            if (c == '"' || c == '\\') {
                add('\\').add(c);
            } else if (c < ' ' || c > '~') {
                add('\\').add('u').hex(c, 4);
            } else {
                add(c);
            }
        }
        if (length > limit) {
            cutTo(lastCut).add(ELLIPSIS);
        }
        return add('"');
    }
}
