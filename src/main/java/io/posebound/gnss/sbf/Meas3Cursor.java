package io.posebound.gnss.sbf;

/** Reads the packed fields of a Meas3 block in turn, each with its lowest bit first. */
final class Meas3Cursor {
    private final SbfBlock block;
    private int bit;

    Meas3Cursor(SbfBlock block, int firstByte) {
        this.block = block;
        this.bit = Byte.SIZE * firstByte;
    }

    long wide(int width) throws MalformedBlockException {
        MalformedBlockException.unless(bit + width <= Byte.SIZE * block.length());
        long value = 0;
        for (int place = 0; place < width; place++, bit++) {
            value |= (long) (block.u1(bit >> 3) >> (bit & 7) & 1) << place;
        }
        return value;
    }

    /** A field of at most 31 bits. */
    int take(int width) throws MalformedBlockException {
        return (int) wide(width);
    }

    boolean flag() throws MalformedBlockException {
        return wide(1) == 1;
    }

    /** Thousandths, counted from the middle of the field's range. */
    double centred(int width) throws MalformedBlockException {
        return fromMiddle(take(width), width);
    }

    /** The same for a phase, where zero stands for none. */
    double phase(int width) throws MalformedBlockException {
        int field = take(width);
        return field == 0 ? Double.NaN : fromMiddle(field, width);
    }

    private static double fromMiddle(int field, int width) {
        return (field - (1 << (width - 1))) / 1e3;
    }
}
