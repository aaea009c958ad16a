package io.posebound.odometry.can;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.posebound.odometry.can.CanFrame.Kind;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BitFieldTest {
    @Property(seed = "5", tries = 5)
    void shouldAgreeWithABitByBitDecoderForEveryStartAndLength(@ForAll long seed, @ForAll boolean bigEndian) {
        byte[] data = new byte[64];
        new Random(seed).nextBytes(data);
        CanFrame frame = new CanFrame(0, false, Kind.FD, data, data.length);
        for (int start = 0; start < 8 * data.length; start++) {
            for (int length = 1; length <= 64; length++) {
                int[] bits = bitsFromMostSignificant(start, length, bigEndian);
                int bytes = Math.max(bits[0], bits[length - 1]) / 8 + 1;
                BitField field = new BitField(start, length, bigEndian);
                assertEquals(bytes, field.bytesNeeded(), field::toString);
                if (bytes <= data.length) {
                    assertEquals(collect(data, bits), field.read(frame), field::toString);
                }
            }
        }
    }

    @Test
    void shouldReadABigEndianValueThatEndsOnAByteBoundary() {
        assertEquals(0x234, new BitField(3, 12, true).read(Frames.of("000#1234")));
    }

    /** The DBC's saw tooth: down through a byte, then on to the top of the next. */
    private static int[] bitsFromMostSignificant(int start, int length, boolean bigEndian) {
        int[] bits = new int[length];
        bits[0] = bigEndian ? start : start + length - 1;
        for (int i = 1; i < length; i++) {
            bits[i] = bigEndian && bits[i - 1] % 8 == 0 ? bits[i - 1] + 15 : bits[i - 1] - 1;
        }
        return bits;
    }

    private static long collect(byte[] data, int[] bits) {
        long value = 0;
        for (int bit : bits) {
            value = 2 * value + ((data[bit / 8] >> (bit % 8)) & 1);
        }
        return value;
    }
}
