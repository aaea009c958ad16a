package io.posebound.odometry.can;

/**
 * Where a value lies in a frame. DBC files number bit {@code b} of byte {@code n} as {@code 8n + b}, with 0 the least
 * significant.
 *
 * @param start the value's least significant bit if it is little-endian, else its most significant
 * @param length from 1 to 64
 */
record BitField(int start, int length, boolean bigEndian) {
    /** How long a frame must be to hold the value. */
    int bytesNeeded() {
        return (first() + length + 7) / 8;
    }

    /** The value's bits, without sign extension. */
    long read(CanFrame frame) {
        long bits = 0;
        for (int done = 0; done < length; ) {
            int position = first() + done;
            int skipped = position % 8;
            int taken = Math.min(8 - skipped, length - done);
            long part =
                    (frame.byteAt(position / 8) >> (bigEndian ? 8 - skipped - taken : skipped)) & ((1 << taken) - 1);
            bits = bigEndian ? (bits << taken) | part : bits | (part << done);
            done += taken;
        }
        return bits;
    }

    /** The start, counted in the order in which the value's bits follow each other. */
    private int first() {
        return bigEndian ? start ^ 7 : start;
    }
}
