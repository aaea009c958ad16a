package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.GnssMessage;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A small SBF encoder. It writes fields in the order of the reference guide, where the decoder uses offsets. */
final class SbfWriter {
    static final GpsTime NOON = GpsTime.of(2360, 216_000);

    private final ByteBuffer bytes =
            ByteBuffer.allocate(BlockFinder.LONGEST_BLOCK).order(ByteOrder.LITTLE_ENDIAN);

    SbfWriter(int number, GpsTime stamp) {
        this(number, stamp.week(), Math.round(stamp.towS() * 1000));
    }

    SbfWriter(int number, int week, long towMs) {
        u1('$', '@').u2(0, number, 0).u4(towMs).u2(week);
    }

    SbfWriter u1(int... values) {
        Arrays.stream(values).forEach(value -> bytes.put((byte) value));
        return this;
    }

    SbfWriter u2(int... values) {
        Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
        return this;
    }

    SbfWriter u4(long value) {
        bytes.putInt((int) value);
        return this;
    }

    SbfWriter f4(double... values) {
        Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
        return this;
    }

    SbfWriter f8(double... values) {
        Arrays.stream(values).forEach(bytes::putDouble);
        return this;
    }

    SbfWriter raw(byte[] payload) {
        bytes.put(payload);
        return this;
    }

    SbfWriter type1(int type, int svid, long codeMm, int doppler, int cn0, int info, int type2Count) {
        return u1(0, type, svid, (int) (codeMm >> 32))
                .u4(codeMm)
                .u4(doppler)
                .u2(0)
                .u1(0, cn0)
                .u2(0)
                .u1(info << 3, type2Count);
    }

    SbfWriter type2(int type, int codeOffsetMm, int dopplerOffset, int cn0) {
        int upper = (Math.floorDiv(codeOffsetMm, 65_536) & 7) | Math.floorDiv(dopplerOffset, 65_536) << 3;
        return u1(type, 0, cn0, upper, 0, 0).u2(codeOffsetMm, 0, dopplerOffset);
    }

    byte[] block() {
        int length = (bytes.position() + 3) / 4 * 4;
        bytes.putShort(6, (short) length);
        return sealed(Arrays.copyOf(bytes.array(), length));
    }

    /** Sets the CRC, by long division a bit at a time. */
    static byte[] sealed(byte[] block) {
        int crc = 0;
        for (int bit = 32; bit < 8 * block.length; bit++) {
            int carry = (crc >> 15 ^ block[bit / 8] >> (7 - bit % 8)) & 1;
            crc = (crc << 1 ^ carry * 0x1021) & 0xFFFF;
        }
        block[2] = (byte) crc;
        block[3] = (byte) (crc >> 8);
        return block;
    }

    /** The head of a MeasEpoch, to which the sub-blocks are added. */
    static SbfWriter epoch(GpsTime time, int satellites) {
        return new SbfWriter(4027, time).u1(satellites, 20, 12, 0, 0, 0);
    }

    static byte[] gpsNav(GpsTime stamp, int prn, GpsTime toe, int health) {
        int week = toe.week() % 1024;
        SbfWriter head = new SbfWriter(5891, stamp)
                .u1(prn, 0)
                .u2(week)
                .u1(0, 0, health, 0)
                .u2(7)
                .u1(7, 7, 0, 0)
                .f4(5e-9);
        return head.kepler(prn, (long) toe.towS()).u2(week, week).block();
    }

    static byte[] bdsNav(GpsTime stamp, int svid, int week, long toeS) {
        SbfWriter head = new SbfWriter(4081, stamp)
                .u1(svid, 0)
                .u2(week)
                .u1(0, 0, 1, 1)
                .u2(0)
                .f4(4e-9, -2e10);
        return head.kepler(svid, toeS).u2(week, week).block();
    }

    private SbfWriter kepler(int seed, long toeS) {
        u4(toeS).f4(0, 1e-12, 1e-4, 20, 1e-9)
                .f8(0.1 * (seed % 7))
                .f4(1e-6)
                .f8(0.01)
                .f4(2e-6)
                .f8(5153.6);
        return u4(toeS).f4(1e-8)
                .f8(0.15 * (seed % 5))
                .f4(2e-8)
                .f8(0.3)
                .f4(200)
                .f8(0)
                .f4(-2e-9, 1e-10);
    }

    static byte[] galNav(GpsTime stamp, int source, int health, int sisa) {
        SbfWriter block = new SbfWriter(4002, stamp).u1(75, source).f8(5440.6, 0.2, 1e-4, 0.31, 0.1, 0.4);
        block.f4(-2e-9, 1e-10, 1e-9, 1e-6, 2e-6, 200, 20, 1e-8, 2e-8)
                .u4((long) stamp.towS())
                .u4((long) stamp.towS());
        block.f4(0, 1e-12).f8(1e-4).u2(stamp.week(), stamp.week(), 9, health).u1(0, sisa, sisa, 255);
        return block.f4(0x1p-28, 0x1p-27, -2e10).u1(255).block();
    }

    static byte[] gloNav(GpsTime stamp, int healthB, int healthL) {
        SbfWriter block = new SbfWriter(4004, stamp).u1(40, 9).f8(15_000, 5000, 20_000);
        block.f4(-1.5, 2.7, 0.45, 0, 1e-9, 0, 0x1p-40, 0x1p-14, 0)
                .u4((long) stamp.towS())
                .u2(stamp.week() % 1024);
        return block.u1(30, 0, 0, healthB).u2(0).u1(1, 3, healthL, 0).u2(1, 250).block();
    }

    static byte[] gpsIon(GpsTime stamp, double alpha0) {
        return new SbfWriter(5893, stamp)
                .u1(1, 0)
                .f4(alpha0, 0, 0, 0, 90_112, 0, 0, 0)
                .block();
    }

    static byte[] gpsUtc(GpsTime stamp, int before, int week, int day, int after) {
        return new SbfWriter(5894, stamp)
                .u1(1, 0)
                .f4(0)
                .f8(0)
                .u4(0)
                .u1(0, before, week, day, after)
                .block();
    }

    static byte[] receiverTime(GpsTime stamp, int leapSeconds) {
        return new SbfWriter(5914, stamp).u1(25, 4, 1, 12, 0, 0, leapSeconds, 7).block();
    }

    static byte[] join(List<byte[]> parts) {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        parts.forEach(stream::writeBytes);
        return stream.toByteArray();
    }

    static List<GnssMessage> decode(byte[]... parts) {
        List<GnssMessage> messages = new ArrayList<>();
        feed(new SbfDecoder(messages::add), parts);
        return messages;
    }

    static SbfDecoder feed(SbfDecoder decoder, byte[]... parts) {
        for (byte[] part : parts) {
            decoder.feed(part, 0, part.length);
        }
        return decoder;
    }
}
