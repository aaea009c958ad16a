package io.posebound.gnss.rtcm;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Reads a message's fields in turn, each with its first bit on top. Past the end it reads zeros, and remembers. */
final class Fields {
    private final byte[] bytes;
    private final int endBit;
    private int bit;

    /** The message of the frame of {@code length} bytes at {@code from}. */
    Fields(byte[] bytes, int from, int length) {
        this.bytes = bytes;
        this.bit = Byte.SIZE * (from + FrameFinder.HEADER);
        this.endBit = Byte.SIZE * (from + length - FrameFinder.CRC);
    }

    boolean isOverrun() {
        return bit > endBit;
    }

    void skip(int width) {
        bit += width;
    }

    boolean flag() {
        return bits(1) == 1;
    }

    /** A field of at most 31 bits. */
    int unsigned(int width) {
        return (int) bits(width);
    }

    long signed(int width) {
        return bits(width) << -width >> -width;
    }

    /** A signed field in its unit; NaN for the most negative value, which stands for none. */
    double measured(int width, double unit) {
        long value = signed(width);
        return value == -1L << (width - 1) ? Double.NaN : value * unit;
    }

    int[] unsigned(int count, int width) {
        int[] values = new int[count];
        Arrays.setAll(values, index -> unsigned(width));
        return values;
    }

    double[] measured(int count, int width, double unit) {
        double[] values = new double[count];
        Arrays.setAll(values, index -> measured(width, unit));
        return values;
    }

    /** The places of the set bits of a mask, counted from 0. */
    int[] mask(int width) {
        int[] flags = unsigned(width, 1);
        return IntStream.range(0, width).filter(place -> flags[place] == 1).toArray();
    }

    private long bits(int width) {
        long value = 0;
        for (int left = width; left > 0; left--, bit++) {
            value = value << 1 | (bit < endBit ? bytes[bit >> 3] >> (7 - (bit & 7)) & 1 : 0);
        }
        return value;
    }
}
