package io.posebound.calibration.bus;

import io.posebound.calibration.fit.Trace;
import java.util.stream.IntStream;

/**
 * Some bits of a message, read as a whole number.
 *
 * @param top the place of the most significant bit. Places count from the top of the whole frame taken as one number in
 *     the field's byte order, so a field's bits have the places {@code top} to {@code top + bits - 1}
 */
public record RawField(Message message, boolean bigEndian, int top, int bits, boolean signed) implements Candidate {
    /** An unsigned field this wide says "not available" with all its bits. */
    private static final int WIDE_BITS = 9;

    @Override
    public String name() {
        return "id " + message.idText() + " " + layout();
    }

    /** As in a DBC file, such as {@code 7|16@0+}. */
    public String layout() {
        return number(bigEndian ? top : top + bits - 1) + "|" + bits + "@" + (bigEndian ? 0 : 1) + (signed ? "-" : "+");
    }

    @Override
    public Trace trace() {
        return message.trace(index -> {
            long value = read(index);
            return bits >= WIDE_BITS && value == (1L << bits) - 1 ? Double.NaN : (double) value;
        });
    }

    /** Constant bits above the field would let it go higher, but not lower. */
    @Override
    public boolean reaches(double value) {
        return signed || value >= 0;
    }

    @Override
    public boolean overlaps(Candidate other) {
        return other instanceof RawField that
                && message.equals(that.message)
                && IntStream.range(top, top + bits).map(this::number).anyMatch(that::holds);
    }

    /** Without its lowest bit. */
    public RawField coarser() {
        return new RawField(message, bigEndian, top, bits - 1, signed);
    }

    /**
     * A drive does not reach the highest values, so their bits never change. This takes in such bits above the field
     * until it spans {@code span} steps. One too many is harmless: should it change, the reading is impossible and is
     * dropped. One too few would wrap around unnoticed.
     */
    public RawField widenedTo(double span) {
        RawField wide = this;
        while (!signed && wide.top > 0 && Math.scalb(1.0, wide.bits) < span && flips(wide.top - 1) == 0) {
            wide = new RawField(message, bigEndian, wide.top - 1, wide.bits + 1, false);
        }
        return wide;
    }

    /** With the constant bits on both sides, within its byte. A state that the drive lacks then reads as a new one. */
    RawField withQuietNeighbours(int[] flips) {
        int first = top;
        int end = top + bits;
        while (first % Byte.SIZE > 0 && flips[first - 1] == 0) {
            first--;
        }
        while (end % Byte.SIZE > 0 && flips[end] == 0) {
            end++;
        }
        return new RawField(message, bigEndian, first, end - first, false);
    }

    /** Its value in one of the message's frames. */
    public long read(int index) {
        long window = 0;
        int last = (top + bits - 1) / Byte.SIZE;
        for (int at = top / Byte.SIZE; at <= last; at++) {
            window = (window << Byte.SIZE) | message.byteAt(index, bigEndian ? at : message.bytes() - 1 - at);
        }
        long aligned = window << (Long.SIZE - (last + 1) * Byte.SIZE + top);
        return signed ? aligned >> (Long.SIZE - bits) : aligned >>> (Long.SIZE - bits);
    }

    /** How often the bit at a place changes from one frame to the next. */
    int flips(int place) {
        int number = number(place);
        int flips = 0;
        for (int i = 1; i < message.size(); i++) {
            flips += ((message.byteAt(i, number / Byte.SIZE) ^ message.byteAt(i - 1, number / Byte.SIZE))
                            >> (number % Byte.SIZE))
                    & 1;
        }
        return flips;
    }

    /** The number that DBC files give the bit at a place. */
    private int number(int place) {
        return bigEndian ? place ^ 7 : message.bytes() * Byte.SIZE - 1 - place;
    }

    private boolean holds(int number) {
        return IntStream.range(top, top + bits).anyMatch(place -> number(place) == number);
    }
}
