package io.posebound.gnss.sbf;

import java.math.BigInteger;
import java.nio.ByteBuffer;

/** A string of navigation bits, numbered from 0 in the order of transmission. Scaled fields are times 2^power. */
record Bits(BigInteger value, int length) {
    static final Bits NONE = new Bits(BigInteger.ZERO, 0);

    private static final int FIRST_WORD = 20;

    /** The NAVBits field of a raw navigation block: 32-bit words, each with its first bit on top. */
    static Bits of(SbfBlock block, int words) throws MalformedBlockException {
        MalformedBlockException.unless(block.length() >= FIRST_WORD + Integer.BYTES * words);
        ByteBuffer bigEndian = ByteBuffer.allocate(Integer.BYTES * words);
        for (int word = 0; word < words; word++) {
            bigEndian.putInt(block.i4(FIRST_WORD + Integer.BYTES * word));
        }
        return new Bits(new BigInteger(1, bigEndian.array()), Integer.SIZE * words);
    }

    Bits slice(int first, int count) {
        BigInteger mask = BigInteger.ONE.shiftLeft(count).subtract(BigInteger.ONE);
        return new Bits(value.shiftRight(length - first - count).and(mask), count);
    }

    Bits then(Bits next) {
        return new Bits(value.shiftLeft(next.length).or(next.value), length + next.length);
    }

    /** A field of at most 31 bits. */
    int integer(int first, int count) {
        return slice(first, count).value.intValue();
    }

    double unsigned(int first, int count, int power) {
        return Math.scalb(slice(first, count).value.doubleValue(), power);
    }

    /** Two's complement. */
    double signed(int first, int count, int power) {
        return unsigned(first + 1, count - 1, power) - unsigned(first, 1, count - 1 + power);
    }

    /** A sign bit, then the magnitude, as GLONASS has it. */
    double signAndMagnitude(int first, int count, int power) {
        return (1 - 2 * integer(first, 1)) * unsigned(first + 1, count - 1, power);
    }
}
