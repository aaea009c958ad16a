package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GlonassEphemeris;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.SatelliteClock;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** GLONASS C/A: strings of 85 bits, one every two seconds. Strings 1 to 4 of a frame hold the ephemeris. */
final class GlonassStrings implements RawFormat {
    private static final double STRING_S = 2;
    private static final double DAY_S = 86_400;
    private static final double MOSCOW_LEAD_S = 3 * 3600;

    @Override
    public Constellation constellation() {
        return Constellation.GLONASS;
    }

    @Override
    public Bits dataBits(SbfBlock block) throws MalformedBlockException {
        return Bits.of(block, 3);
    }

    @Override
    public int partNumber(Satellite satellite, Bits bits) {
        return bits.integer(1, 4);
    }

    @Override
    public int partCount(Satellite satellite) {
        return 4;
    }

    /** There is no issue of data, so the strings must come from one frame. */
    @Override
    public @Nullable Ephemeris assemble(Satellite satellite, List<Part> parts) {
        Bits first = parts.get(0).bits();
        Bits second = parts.get(1).bits();
        Bits third = parts.get(2).bits();
        Bits fourth = parts.get(3).bits();
        GpsTime stamp = parts.get(0).stamp();
        boolean oneFrame = IntStream.range(1, 4)
                .allMatch(index -> Math.abs(parts.get(index).stamp().secondsSince(stamp) - STRING_S * index) < 1);
        // The frame states when it began. Should that differ from its stamp, the table of leap seconds is out of date.
        GpsTime began = nearestMoscowTime(
                3600 * first.integer(9, 5) + 60 * first.integer(14, 6) + 30 * first.integer(20, 1), stamp);
        if (!oneFrame
                || Math.abs(stamp.secondsSince(began) - STRING_S) > 0.5
                || fourth.integer(70, 5) != satellite.number()) {
            return null;
        }
        GpsTime reference = nearestMoscowTime(900 * second.integer(9, 7), stamp);
        SatelliteClock clock = new SatelliteClock(
                reference, -fourth.signAndMagnitude(5, 22, -30), third.signAndMagnitude(6, 11, -40), 0, 0);
        boolean healthy = second.integer(5, 1) == 0 && third.integer(20, 1) == 0;
        return new GlonassEphemeris(
                satellite,
                reference,
                vector(parts, 50, 27, -11),
                vector(parts, 21, 24, -20),
                vector(parts, 45, 5, -30),
                clock,
                healthy,
                GlonassEphemeris.accuracyM(fourth.integer(52, 4)));
    }

    /** Strings 1 to 3 give x, y and z at the same place, in kilometres. */
    private static Vec3 vector(List<Part> parts, int first, int count, int power) {
        double[] km = parts.stream()
                .limit(3)
                .mapToDouble(part -> part.bits().signAndMagnitude(first, count, power))
                .toArray();
        return new Vec3(km[0], km[1], km[2]).times(1000);
    }

    private static GpsTime nearestMoscowTime(int secondOfDay, GpsTime stamp) {
        double onFirstDayS = secondOfDay - MOSCOW_LEAD_S + stamp.tabulatedLeapSeconds();
        return GpsTime.of(stamp.week(), onFirstDayS + DAY_S * Math.rint((stamp.towS() - onFirstDayS) / DAY_S));
    }
}
