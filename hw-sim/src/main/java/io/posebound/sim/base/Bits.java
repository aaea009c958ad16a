package io.posebound.sim.base;

import java.util.Arrays;

/**
 * Builds one RTCM 3 frame, most significant bit first.
 *
 * <pre>
 * 0xD3 | 6 zero bits | length, 10 bits | message, padded to a byte | CRC-24Q
 * </pre>
 */
final class Bits {
    private static final int HEADER_BYTES = 3;
    private static final int CRC_BYTES = 3;

    private final byte[] bytes = new byte[HEADER_BYTES + 1023 + CRC_BYTES];
    private int position = 8 * HEADER_BYTES;

    Bits(int message, int station) {
        put(12, message).put(12, station);
    }

    /** Appends the low bits of a value, which is how a negative one is sent too. */
    Bits put(int width, long value) {
        for (int bit = width - 1; bit >= 0; bit--, position++) {
            bytes[position / 8] |= (byte) (((value >> bit) & 1) << (7 - position % 8));
        }
        return this;
    }

    Bits flag(boolean value) {
        return put(1, value ? 1 : 0);
    }

    /** Appends a rounded signed value. The least value of the field stands for NaN and for one that does not fit. */
    Bits signed(int width, double value) {
        long limit = 1L << (width - 1);
        return put(width, Math.abs(value) < (double) (limit - 1) ? Math.round(value) : -limit);
    }

    byte[] frame() {
        int end = (position + 7) / 8;
        position = 0;
        put(8, 0xD3).put(16, end - HEADER_BYTES);
        int crc = 0;
        for (int index = 0; index < end; index++) {
            crc ^= (bytes[index] & 0xFF) << 16;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc & 0x800000) == 0 ? crc << 1 : (crc << 1) ^ 0x1864CFB;
            }
        }
        position = 8 * end;
        put(24, crc);
        return Arrays.copyOf(bytes, end + CRC_BYTES);
    }
}
