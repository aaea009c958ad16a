package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A block under construction, written by offset as {@link SbfBlock} is read. Fields that are not set are zero. */
final class BlockBuilder {
    private final ByteBuffer data;

    /** The stamp is cut to its millisecond. */
    BlockBuilder(int number, GpsTime stamp, int length) {
        data = ByteBuffer.allocate((length + 3) / 4 * 4).order(ByteOrder.LITTLE_ENDIAN);
        u1(0, '$').u1(1, '@').u2(4, number).u2(6, data.capacity());
        u4(8, stamp.nanos() / 1_000_000 % (GpsTime.SECONDS_PER_WEEK * 1000L)).u2(12, stamp.week());
    }

    BlockBuilder u1(int at, long value) {
        data.put(at, (byte) value);
        return this;
    }

    BlockBuilder u2(int at, long value) {
        data.putShort(at, (short) value);
        return this;
    }

    BlockBuilder u4(int at, long value) {
        data.putInt(at, (int) value);
        return this;
    }

    /** One field after another. */
    BlockBuilder f4(int at, double... values) {
        for (int index = 0; index < values.length; index++) {
            data.putFloat(at + Float.BYTES * index, (float) values[index]);
        }
        return this;
    }

    /** One field after another. */
    BlockBuilder f8(int at, double... values) {
        for (int index = 0; index < values.length; index++) {
            data.putDouble(at + Double.BYTES * index, values[index]);
        }
        return this;
    }

    byte[] bytes() {
        u2(2, BlockFinder.crc(data.array(), 4, data.capacity()));
        return data.array();
    }
}
