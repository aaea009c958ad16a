package io.posebound.sim.sky;

import io.posebound.geo.GpsTime;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Builds one SBF block, little-endian and padded to four bytes.
 *
 * <pre>
 * "$@" | CRC u2 | number and revision u2 | length u2 | time of week, ms, u4 | week u2 | body
 * </pre>
 */
public final class SbfBlock {
    public static final int GAL_NAV = 4002;
    public static final int GLO_NAV = 4004;
    public static final int MEAS_EPOCH = 4027;
    public static final int BDS_NAV = 4081;
    public static final int RF_STATUS = 4092;
    public static final int QZS_NAV = 4095;
    public static final int GPS_NAV = 5891;
    public static final int GPS_ION = 5893;
    public static final int RECEIVER_TIME = 5914;
    public static final int DIFF_CORR_IN = 5919;
    public static final int END_OF_MEAS = 5922;
    static final float FLOAT_UNKNOWN = -2e10f;

    private static final int MAX_BYTES = 4096;

    private final ByteBuffer buffer = ByteBuffer.allocate(MAX_BYTES).order(ByteOrder.LITTLE_ENDIAN);

    public SbfBlock(int number, int revision, GpsTime tag) {
        this(number, revision, (int) Math.round(tag.towS() * 1000), tag.week());
    }

    public SbfBlock(int number, int revision, int towMs, int week) {
        u1('$', '@').u2(0, number | revision << 13, 0).u4(towMs).u2(week);
    }

    /** CRC-16 with the polynomial 0x1021 and a zero start. */
    private static int crc(byte[] bytes, int from, int to) {
        int crc = 0;
        for (int index = from; index < to; index++) {
            crc ^= (bytes[index] & 0xFF) << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ 0x1021;
            }
        }
        return crc & 0xFFFF;
    }

    public SbfBlock u1(int... values) {
        for (int value : values) {
            buffer.put((byte) value);
        }
        return this;
    }

    public SbfBlock u2(int... values) {
        for (int value : values) {
            buffer.putShort((short) value);
        }
        return this;
    }

    public SbfBlock u4(int value) {
        buffer.putInt(value);
        return this;
    }

    public SbfBlock f4(float... values) {
        for (float value : values) {
            buffer.putFloat(value);
        }
        return this;
    }

    public SbfBlock f8(double... values) {
        for (double value : values) {
            buffer.putDouble(value);
        }
        return this;
    }

    public byte[] bytes() {
        int length = (buffer.position() + 3) & ~3;
        buffer.putShort(6, (short) length);
        buffer.putShort(2, (short) crc(buffer.array(), 4, length));
        return Arrays.copyOf(buffer.array(), length);
    }
}
