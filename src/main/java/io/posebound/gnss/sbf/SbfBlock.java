package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * One whole block whose CRC holds. All fields are little-endian.
 *
 * <pre>
 * 0      2     4                         6        8          12     14
 * | $ @ | CRC | number:13, revision:3 | length | TOW, ms | week | body, padded to a multiple of 4 bytes
 * </pre>
 */
public final class SbfBlock {
    static final int BODY = 14;

    static final int GAL_NAV = 4002;
    static final int GLO_NAV = 4004;
    static final int GPS_RAW_CA = 4017;
    static final int GAL_RAW_INAV = 4023;
    static final int GLO_RAW_CA = 4026;
    static final int MEAS_EPOCH = 4027;
    static final int BDS_RAW = 4047;
    static final int QZS_RAW_CA = 4066;
    static final int BDS_NAV = 4081;
    static final int RF_STATUS = 4092;
    static final int QZS_NAV = 4095;
    static final int MEAS3_RANGES = 4109;
    static final int MEAS3_DOPPLER = 4111;
    static final int POLARX2_MEAS_EPOCH = 5889;
    static final int GPS_NAV = 5891;
    static final int GPS_ION = 5893;
    static final int GPS_UTC = 5894;
    static final int RECEIVER_TIME = 5914;
    static final int DIFF_CORR_IN = 5919;
    static final int END_OF_MEAS = 5922;
    static final int GEN_MEAS_EPOCH = 5944;

    /** The year 2171: later weeks are damage or the do-not-use value, and would overflow a {@link GpsTime}. */
    private static final int WEEK_LIMIT = 10_000;

    private final ByteBuffer data;
    private final long offset;

    SbfBlock(byte[] bytes, long offset) {
        this.data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        this.offset = offset;
    }

    /** The block's type, such as 4027 for MeasEpoch. */
    public int number() {
        return u2(4) & 0x1FFF;
    }

    /** Whether this has the ranges of an epoch. Only their stamps pace a stream: navigation blocks carry old ones. */
    public boolean isEpoch() {
        return switch (number()) {
            case MEAS_EPOCH, MEAS3_RANGES, GEN_MEAS_EPOCH, POLARX2_MEAS_EPOCH -> true;
            default -> false;
        };
    }

    /** The time stamp, or null when the receiver did not know the time. */
    public @Nullable GpsTime time() {
        long towMs = u4(8);
        int week = u2(12);
        return towMs < GpsTime.SECONDS_PER_WEEK * 1000L && week < WEEK_LIMIT ? GpsTime.of(week, towMs / 1e3) : null;
    }

    /** How many bytes of the stream came before the block. */
    public long offset() {
        return offset;
    }

    public int length() {
        return data.capacity();
    }

    /** A copy of the block as it was sent, from its sync bytes to its padding. */
    public byte[] bytes() {
        return data.array().clone();
    }

    int revision() {
        return u2(4) >> 13;
    }

    int u1(int at) {
        return data.get(at) & 0xFF;
    }

    int i1(int at) {
        return data.get(at);
    }

    int u2(int at) {
        return data.getShort(at) & 0xFFFF;
    }

    int i4(int at) {
        return data.getInt(at);
    }

    long u4(int at) {
        return Integer.toUnsignedLong(data.getInt(at));
    }

    double f4(int at) {
        return data.getFloat(at);
    }

    double f8(int at) {
        return data.getDouble(at);
    }
}
