package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;

/**
 * The 300 bits of a GPS L1 C/A subframe in a GPSRawCA block. Bits are numbered from 1 as in figure 20-1 of IS-GPS-200,
 * parity included, and a field that runs past the 24 data bits of a word goes on in the next.
 */
record Subframe(SbfBlock block, GpsTime stamp) {
    static final int BLOCK_LENGTH = 60;

    private static final int FIRST_WORD = 20;
    private static final int WORD_BITS = 30;
    private static final int DATA_BITS = 24;

    int id() {
        return (int) unsigned(50, 3);
    }

    long unsigned(int firstBit, int bits) {
        int word = (firstBit - 1) / WORD_BITS;
        int skipped = (firstBit - 1) % WORD_BITS;
        long twoWords = data(word) << DATA_BITS | (skipped + bits > DATA_BITS ? data(word + 1) : 0);
        return twoWords >> (2 * DATA_BITS - skipped - bits) & ((1L << bits) - 1);
    }

    /** An unsigned field, times two to a power. */
    double unsigned(int firstBit, int bits, int power) {
        return Math.scalb((double) unsigned(firstBit, bits), power);
    }

    /** A two's complement field, times two to a power. */
    double signed(int firstBit, int bits, int power) {
        return Math.scalb((double) (unsigned(firstBit, bits) << (Long.SIZE - bits) >> (Long.SIZE - bits)), power);
    }

    private long data(int word) {
        return block.u4(FIRST_WORD + 4 * word) >> 6 & 0xFF_FFFF;
    }
}
