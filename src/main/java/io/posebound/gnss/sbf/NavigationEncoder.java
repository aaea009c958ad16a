package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.GlonassEphemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.KeplerElements;
import io.posebound.gnss.KeplerEphemeris;
import io.posebound.gnss.SatelliteClock;
import java.util.function.IntToDoubleFunction;

/** Writes the fields that {@link NavigationBlocks} reads. The issues of data are made up from the reference time. */
public final class NavigationEncoder {
    /** An accuracy index stands for all values up to about this much over its nominal one. */
    private static final double URA_REACH = 1.22;

    private NavigationEncoder() {}

    public static byte[] encode(KeplerEphemeris ephemeris, GpsTime stamp) {
        return switch (ephemeris.satellite().constellation()) {
            case GALILEO -> galileo(ephemeris, stamp);
            case BEIDOU -> beidou(ephemeris, stamp);
            default -> gps(ephemeris, stamp);
        };
    }

    /** The satellite's frequency {@code channel} is from -7 to 6. */
    public static byte[] encode(GlonassEphemeris ephemeris, int channel, GpsTime stamp) {
        Vec3 km = ephemeris.positionM().times(1e-3);
        Vec3 kmPerS = ephemeris.velocityMps().times(1e-3);
        Vec3 kmPerS2 = ephemeris.lunisolarMps2().times(1e-3);
        GpsTime toe = ephemeris.reference();
        return new BlockBuilder(SbfBlock.GLO_NAV, stamp, 96)
                .u1(14, Svid.number(ephemeris.satellite()))
                .u1(15, channel + 8L)
                .f8(16, km.x(), km.y(), km.z())
                .f4(40, kmPerS.x(), kmPerS.y(), kmPerS.z(), kmPerS2.x(), kmPerS2.y(), kmPerS2.z())
                .f4(64, ephemeris.clock().drift(), -ephemeris.clock().biasS())
                .u4(76, Math.round(toe.towS()))
                .u2(80, toe.week() % 1024)
                .u1(85, ephemeris.healthy() ? 0 : 0b100)
                .u2(94, Math.min(Math.round(ephemeris.accuracyM() * 100), 0xFFFE))
                .bytes();
    }

    public static byte[] encode(GnssMessage.Ionosphere ionosphere, GpsTime stamp) {
        BlockBuilder block = new BlockBuilder(SbfBlock.GPS_ION, stamp, 48);
        for (int index = 0; index < 4; index++) {
            block.f4(16 + 4 * index, ionosphere.alpha().get(index));
            block.f4(32 + 4 * index, ionosphere.beta().get(index));
        }
        return block.bytes();
    }

    private static byte[] gps(KeplerEphemeris ephemeris, GpsTime stamp) {
        boolean qzss = ephemeris.satellite().constellation() == Constellation.QZSS;
        GpsTime toc = ephemeris.clock().reference();
        long issue = issue(ephemeris);
        return orbit(qzss ? SbfBlock.QZS_NAV : SbfBlock.GPS_NAV, ephemeris, toc, stamp)
                .u2(16, stamp.week() % 1024)
                .u1(19, uraIndex(ephemeris))
                .u1(20, ephemeris.healthy() ? 0 : 0b111111)
                .u2(22, issue)
                .u1(24, issue)
                .u1(25, issue)
                .f4(28, ephemeris.clock().groupDelayS())
                .u2(136, toc.week() % 1024)
                .u2(138, ephemeris.reference().week() % 1024)
                .bytes();
    }

    private static byte[] beidou(KeplerEphemeris ephemeris, GpsTime stamp) {
        GpsTime toc = ephemeris.clock().reference().plusSeconds(-Broadcast.BEIDOU_LAG_S);
        GpsTime toe = ephemeris.reference().plusSeconds(-Broadcast.BEIDOU_LAG_S);
        return orbit(SbfBlock.BDS_NAV, ephemeris, toc, stamp)
                .u2(16, toe.week() - NavigationBlocks.BEIDOU_FIRST_WEEK)
                .u1(18, uraIndex(ephemeris))
                .u1(19, ephemeris.healthy() ? 0 : 1)
                .f4(24, ephemeris.clock().groupDelayS(), NavigationBlocks.DO_NOT_USE)
                .u2(136, toc.week() - NavigationBlocks.BEIDOU_FIRST_WEEK)
                .u2(138, toe.week() - NavigationBlocks.BEIDOU_FIRST_WEEK)
                .bytes();
    }

    private static BlockBuilder orbit(int number, KeplerEphemeris ephemeris, GpsTime toc, GpsTime stamp) {
        KeplerElements orbit = ephemeris.elements();
        SatelliteClock clock = ephemeris.clock();
        return new BlockBuilder(number, stamp, 140)
                .u1(14, Svid.number(ephemeris.satellite()))
                .u4(32, Math.round(toc.towS()))
                .f4(36, clock.driftRatePerS(), clock.drift(), clock.biasS())
                .f4(48, orbit.radiusM().sine(), orbit.meanAnomaly().radPerS() / Math.PI)
                .f8(56, orbit.meanAnomaly().rad() / Math.PI)
                .f4(64, orbit.latitudeRad().cosine())
                .f8(68, orbit.eccentricity())
                .f4(76, orbit.latitudeRad().sine())
                .f8(80, orbit.sqrtA())
                .u4(88, Math.round(orbit.toeS()))
                .f4(92, orbit.inclinationRad().cosine())
                .f8(96, orbit.node().rad() / Math.PI)
                .f4(104, orbit.inclinationRad().sine())
                .f8(108, orbit.inclination().rad() / Math.PI)
                .f4(116, orbit.radiusM().cosine())
                .f8(120, orbit.perigeeRad() / Math.PI)
                .f4(128, orbit.node().radPerS() / Math.PI, orbit.inclination().radPerS() / Math.PI);
    }

    /** As I/NAV, with the health of E1 alone. */
    private static byte[] galileo(KeplerEphemeris ephemeris, GpsTime stamp) {
        KeplerElements orbit = ephemeris.elements();
        SatelliteClock clock = ephemeris.clock();
        return new BlockBuilder(SbfBlock.GAL_NAV, stamp, 149)
                .u1(14, Svid.number(ephemeris.satellite()))
                .u1(15, NavigationBlocks.GALILEO_INAV)
                .f8(16, orbit.sqrtA(), orbit.meanAnomaly().rad() / Math.PI, orbit.eccentricity())
                .f8(40, orbit.inclination().rad() / Math.PI, orbit.perigeeRad() / Math.PI)
                .f8(56, orbit.node().rad() / Math.PI)
                .f4(64, orbit.node().radPerS() / Math.PI, orbit.inclination().radPerS() / Math.PI)
                .f4(72, orbit.meanAnomaly().radPerS() / Math.PI)
                .f4(76, orbit.latitudeRad().cosine(), orbit.latitudeRad().sine())
                .f4(84, orbit.radiusM().cosine(), orbit.radiusM().sine())
                .f4(92, orbit.inclinationRad().cosine(), orbit.inclinationRad().sine())
                .u4(100, Math.round(orbit.toeS()))
                .u4(104, Math.round(clock.reference().towS()))
                .f4(108, clock.driftRatePerS(), clock.drift())
                .f8(116, clock.biasS())
                .u2(124, ephemeris.reference().week() % 4096)
                .u2(126, clock.reference().week() % 4096)
                .u2(128, issue(ephemeris))
                .u2(130, ephemeris.healthy() ? 0b0001 : 0b0101)
                .u1(133, 0xFF)
                .u1(134, index(Broadcast::sisaM, ephemeris.accuracyM() - 0.005, 0xFF))
                .f4(136, NavigationBlocks.DO_NOT_USE, clock.groupDelayS(), NavigationBlocks.DO_NOT_USE)
                .bytes();
    }

    private static long issue(KeplerEphemeris ephemeris) {
        return Math.round(ephemeris.elements().toeS()) / 16 % 251;
    }

    private static int uraIndex(KeplerEphemeris ephemeris) {
        return index(Broadcast::uraM, ephemeris.accuracyM() / URA_REACH, 15);
    }

    /** The first index that stands for at least these metres. */
    private static int index(IntToDoubleFunction metresOf, double metres, int none) {
        int index = 0;
        while (index < none && metresOf.applyAsDouble(index) < metres) {
            index++;
        }
        return Double.isFinite(metres) ? index : none;
    }
}
