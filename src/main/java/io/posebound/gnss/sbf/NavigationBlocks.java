package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GlonassEphemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.KeplerElements;
import io.posebound.gnss.KeplerElements.Harmonic;
import io.posebound.gnss.KeplerEphemeris;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.SatelliteClock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the blocks in which the receiver has decoded navigation data. Null stands for a block with nothing to use. */
final class NavigationBlocks {
    /** BeiDou time began in this GPS week. */
    static final int BEIDOU_FIRST_WEEK = 1356;

    static final int GALILEO_INAV = 2;
    static final double DO_NOT_USE = -2e10f;

    private NavigationBlocks() {}

    /** GPSNav, or QZSNav, which has its layout. */
    static @Nullable Ephemeris gps(SbfBlock block, GpsTime stamp, Constellation system) throws MalformedBlockException {
        MalformedBlockException.unless(block.length() >= 140);
        Satellite satellite = Svid.of(block, system);
        // Issues of data that differ mean subframes from both sides of an upload.
        if (satellite == null || block.u1(24) != block.u1(25) || block.f4(28) == DO_NOT_USE) {
            return null;
        }
        GpsTime toc = instant(Broadcast.fullWeek(block.u2(136), 1024, stamp), block.u4(32));
        GpsTime toe = instant(Broadcast.fullWeek(block.u2(138), 1024, stamp), block.u4(88));
        return new KeplerEphemeris(
                satellite,
                toe,
                elements(block),
                clock(block, toc, block.f4(28)),
                Broadcast.isHealthy(system, block.u1(20)),
                Broadcast.uraM(block.u1(19)));
    }

    static @Nullable Ephemeris beidou(SbfBlock block, GpsTime stamp) throws MalformedBlockException {
        MalformedBlockException.unless(block.length() >= 140);
        Satellite satellite = Svid.of(block, Constellation.BEIDOU);
        if (satellite == null) {
            return null;
        }
        GpsTime toc = instant(Broadcast.fullWeek(block.u2(136) + BEIDOU_FIRST_WEEK, 8192, stamp), block.u4(32));
        GpsTime toe = instant(Broadcast.fullWeek(block.u2(138) + BEIDOU_FIRST_WEEK, 8192, stamp), block.u4(88));
        return new KeplerEphemeris(
                satellite,
                toe.plusSeconds(Broadcast.BEIDOU_LAG_S),
                elements(block),
                clock(block, toc.plusSeconds(Broadcast.BEIDOU_LAG_S), block.f4(24)),
                block.u1(19) == 0,
                Broadcast.uraM(block.u1(18)));
    }

    /** GPSNav and BDSNav have one layout from byte 32 on. */
    private static KeplerElements elements(SbfBlock block) {
        return new KeplerElements(
                (double) block.u4(88),
                block.f8(80),
                block.f8(68),
                Broadcast.angle(block.f8(56), block.f4(52)),
                Broadcast.angle(block.f8(108), block.f4(132)),
                Broadcast.angle(block.f8(96), block.f4(128)),
                block.f8(120) * Math.PI,
                new Harmonic(block.f4(64), block.f4(76)),
                new Harmonic(block.f4(116), block.f4(48)),
                new Harmonic(block.f4(92), block.f4(104)));
    }

    private static SatelliteClock clock(SbfBlock block, GpsTime toc, double groupDelayS) {
        return new SatelliteClock(toc, block.f4(44), block.f4(40), block.f4(36), groupDelayS);
    }

    /** I/NAV and F/NAV each have a clock and a group delay that suit E1, but F/NAV may come without E1's health. */
    static @Nullable Ephemeris galileo(SbfBlock block, GpsTime stamp) throws MalformedBlockException {
        MalformedBlockException.unless(block.length() >= 144);
        Satellite satellite = Svid.of(block, Constellation.GALILEO);
        boolean inav = block.u1(15) == GALILEO_INAV;
        double groupDelayS = block.f4(inav ? 140 : 136);
        int health = block.u2(130);
        if (satellite == null || (health & 1) == 0 || groupDelayS == DO_NOT_USE) {
            return null;
        }
        KeplerElements elements = new KeplerElements(
                (double) block.u4(100),
                block.f8(16),
                block.f8(32),
                Broadcast.angle(block.f8(24), block.f4(72)),
                Broadcast.angle(block.f8(40), block.f4(68)),
                Broadcast.angle(block.f8(56), block.f4(64)),
                block.f8(48) * Math.PI,
                new Harmonic(block.f4(76), block.f4(80)),
                new Harmonic(block.f4(84), block.f4(88)),
                new Harmonic(block.f4(92), block.f4(96)));
        GpsTime toe = instant(Broadcast.fullWeek(block.u2(124), 1024, stamp), block.u4(100));
        GpsTime toc = instant(Broadcast.fullWeek(block.u2(126), 1024, stamp), block.u4(104));
        SatelliteClock clock = new SatelliteClock(toc, block.f8(116), block.f4(112), block.f4(108), groupDelayS);
        return new KeplerEphemeris(
                satellite, toe, elements, clock, (health & 0b1110) == 0, Broadcast.sisaM(block.u1(inav ? 134 : 133)));
    }

    static @Nullable Ephemeris glonass(SbfBlock block, GpsTime stamp) throws MalformedBlockException {
        MalformedBlockException.unless(block.length() >= 96);
        Satellite satellite = Svid.of(block, Constellation.GLONASS);
        if (satellite == null) {
            return null;
        }
        GpsTime toe = instant(Broadcast.fullWeek(block.u2(80), 1024, stamp), block.u4(76));
        // Revision 1 adds the almanac's flag, which is 0 for a satellite out of service.
        boolean barred = block.revision() >= 1 && block.length() > 96 && block.u1(96) == 0;
        boolean healthy = (block.u1(85) & 0b100) == 0 && block.u1(90) != 1 && !barred;
        return new GlonassEphemeris(
                satellite,
                toe,
                new Vec3(block.f8(16), block.f8(24), block.f8(32)).times(1000),
                new Vec3(block.f4(40), block.f4(44), block.f4(48)).times(1000),
                new Vec3(block.f4(52), block.f4(56), block.f4(60)).times(1000),
                new SatelliteClock(toe, -block.f4(68), block.f4(64), 0, 0),
                healthy,
                block.u2(94) / 100.0);
    }

    /** Null for coefficients that are all zero, as from a receiver that has not heard them yet. */
    static @Nullable GnssMessage ionosphere(SbfBlock block, GpsTime stamp) throws MalformedBlockException {
        MalformedBlockException.unless(block.length() >= 48);
        List<Double> alpha = List.of(block.f4(16), block.f4(20), block.f4(24), block.f4(28));
        List<Double> beta = List.of(block.f4(32), block.f4(36), block.f4(40), block.f4(44));
        // The limits of the broadcast fields.
        MalformedBlockException.unless(alpha.stream().allMatch(value -> Math.abs(value) <= 0x1p-17)
                && beta.stream().allMatch(value -> Math.abs(value) <= 0x1p23));
        return beta.stream().allMatch(value -> value == 0) && alpha.stream().allMatch(value -> value == 0)
                ? null
                : new GnssMessage.Ionosphere(stamp, alpha, beta);
    }

    static GnssMessage utc(SbfBlock block, GpsTime stamp) throws MalformedBlockException {
        MalformedBlockException.unless(block.length() >= 37);
        return Broadcast.leapSeconds(stamp, block.i1(33), block.u1(34), block.u1(35), block.i1(36));
    }

    static @Nullable GnssMessage receiverTime(SbfBlock block, GpsTime stamp) throws MalformedBlockException {
        MalformedBlockException.unless(block.length() >= 22);
        int leapSeconds = block.i1(20);
        return leapSeconds < 0 ? null : new GnssMessage.LeapSeconds(stamp, leapSeconds, stamp, leapSeconds);
    }

    private static GpsTime instant(int week, long towS) throws MalformedBlockException {
        MalformedBlockException.unless(towS <= GpsTime.SECONDS_PER_WEEK);
        return GpsTime.of(week, (double) towS);
    }
}
