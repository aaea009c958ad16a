package io.posebound.gnss;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;

/** An ephemeris of GLONASS: a state vector in PZ-90, which has agreed with WGS 84 to centimetres since 2014. */
public record GlonassEphemeris(
        Satellite satellite,
        GpsTime reference,
        Vec3 positionM,
        Vec3 velocityMps,
        Vec3 lunisolarMps2,
        SatelliteClock clock,
        boolean healthy,
        double accuracyM)
        implements Ephemeris {
    private static final double[] ACCURACY_M = {
        1, 2, 2.5, 4, 5, 7, 10, 12, 14, 16, 32, 64, 128, 256, 512, Double.POSITIVE_INFINITY
    };

    /** The metres of the accuracy index FT, from 0 to 15. */
    public static double accuracyM(int index) {
        return ACCURACY_M[index];
    }

    public GlonassEphemeris unhealthy() {
        return new GlonassEphemeris(
                satellite, reference, positionM, velocityMps, lunisolarMps2, clock, false, accuracyM);
    }

    @Override
    public boolean isPlausible() {
        return positionM.norm() >= 2e7
                && positionM.norm() <= 4.5e7
                && velocityMps.norm() <= 5000
                && lunisolarMps2.norm() <= 1e-3
                && clock.isPlausible(reference);
    }
}
