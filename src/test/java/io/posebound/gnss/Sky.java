package io.posebound.gnss;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A made constellation on circular orbits, and the measurements of a receiver at rest under it. Orbits and light time
 * are computed here, in an inertial frame; only the atmosphere comes from the product.
 */
final class Sky {
    static final GpsTime NOON = GpsTime.of(2360, 216_000);
    static final double L1_HZ = 1575.42e6;
    static final double RADIUS_M = 26_560_000;

    private static final double LIGHT_MPS = 299_792_458;
    private static final double SPIN_RAD_PER_S = 7.2921151467e-5;
    private static final double MOTION_RAD_PER_S = Math.sqrt(3.986005e14 / Math.pow(RADIUS_M, 3));
    private static final double INCLINATION_RAD = 0.96;
    private static final double CLOCK_S = 4e-4;
    private static final double DRIFT = 1e-11;
    private static final double GROUP_DELAY_S = 1e-8;
    private static final int SATELLITES = 30;

    private final GpsTime toe;
    private final LocalFrame frame;

    Sky(GpsTime toe, Geodetic place) {
        this.toe = toe;
        this.frame = new LocalFrame(place);
    }

    GnssMessage.Ionosphere ionosphere() {
        return new GnssMessage.Ionosphere(toe, List.of(2e-8, 1.5e-8, -6e-8, -6e-8), List.of(1.1e5, 6e4, -2e5, -6e4));
    }

    KeplerEphemeris ephemeris(int prn, boolean healthy, double accuracyM) {
        KeplerElements.Harmonic none = new KeplerElements.Harmonic(0, 0);
        KeplerElements elements = new KeplerElements(
                toe.towS(),
                Math.sqrt(RADIUS_M),
                0,
                new KeplerElements.Angle(phaseRad(prn), 0),
                new KeplerElements.Angle(INCLINATION_RAD, 0),
                new KeplerElements.Angle(nodeRad(prn), 0),
                0,
                none,
                none,
                none);
        return new KeplerEphemeris(
                new Satellite(Constellation.GPS, prn),
                toe,
                elements,
                new SatelliteClock(toe, CLOCK_S, DRIFT, 0, GROUP_DELAY_S),
                healthy,
                accuracyM);
    }

    /** A maker that has heard every ephemeris, but no ionosphere. */
    RangeMaker maker() {
        RangeMaker maker = new RangeMaker();
        IntStream.rangeClosed(1, SATELLITES).forEach(prn -> maker.accept(ephemeris(prn, true, 2)));
        return maker;
    }

    /** At most {@code count} satellites above 12 degrees, measured when a clock that leads by the offset reads tag. */
    GnssMessage.Measurements measure(GpsTime tag, double clockOffsetS, int count) {
        double timeS = tag.secondsSince(toe) - clockOffsetS;
        Orekit.Klobuchar klobuchar =
                new Orekit.Klobuchar(ionosphere().alpha(), ionosphere().beta());
        List<Measurement> measurements = new ArrayList<>();
        for (int prn = 1; prn <= SATELLITES && measurements.size() < count; prn++) {
            Vec3 sight = sight(prn, timeS);
            double elevationRad = Math.asin(sight.z() / sight.norm());
            if (elevationRad > Math.toRadians(12)) {
                double airM = Orekit.troposphereM(frame.origin(), elevationRad)
                        + klobuchar.delayM(tag, frame.origin(), elevationRad, Math.atan2(sight.x(), sight.y()), L1_HZ);
                double clocksS = clockOffsetS - (CLOCK_S + DRIFT * timeS - GROUP_DELAY_S);
                double rateMps =
                        sight(prn, timeS + 0.5).norm() - sight(prn, timeS - 0.5).norm() - LIGHT_MPS * DRIFT;
                measurements.add(new Measurement(
                        new Satellite(Constellation.GPS, prn),
                        L1_HZ,
                        sight.norm() + airM + LIGHT_MPS * clocksS,
                        -rateMps * L1_HZ / LIGHT_MPS,
                        45));
            }
        }
        return new GnssMessage.Measurements(tag, measurements);
    }

    /** What is left of a range after the true distance: the receiver's clock offset, and any error. */
    double residualM(Range range) {
        return range.rangeM() - frame.fromEcef(range.positionEcef()).norm();
    }

    /** From the receiver to where the satellite was, in the inertial frame that coincides with ECEF at reception. */
    private Vec3 sight(int prn, double timeS) {
        double node = nodeRad(prn) - SPIN_RAD_PER_S * (toe.towS() + timeS);
        Vec3 towardNode = new Vec3(Math.cos(node), Math.sin(node), 0);
        Vec3 across =
                new Vec3(-Math.sin(node), Math.cos(node), Math.tan(INCLINATION_RAD)).times(Math.cos(INCLINATION_RAD));
        Vec3 sight = Vec3.ZERO;
        for (int round = 0; round < 4; round++) {
            double phase = phaseRad(prn) + MOTION_RAD_PER_S * (timeS - sight.norm() / LIGHT_MPS);
            sight = frame.fromEcef(towardNode
                    .times(Math.cos(phase))
                    .plus(across.times(Math.sin(phase)))
                    .times(RADIUS_M));
        }
        return sight;
    }

    private static double nodeRad(int prn) {
        return prn % 6 * Math.PI / 3;
    }

    private static double phaseRad(int prn) {
        return prn * 2 * Math.PI / SATELLITES;
    }
}
