package io.posebound.sim.sky;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;

/**
 * The delays of a signal in the air.
 *
 * @param errorAtZenith the relative error of the broadcast ionosphere overhead
 * @param errorSlope how that changes with the direction, east and north
 */
record Atmosphere(double errorAtZenith, Vec3 errorSlope) {
    private static final float[] ALPHA = {1.4e-8f, 1.5e-8f, -6e-8f, -6e-8f};
    private static final float[] BETA = {106_496, 65_536, -196_608, -65_536};
    private static final double DAY_S = 86_400;

    static byte[] ionosphereBlock(GpsTime tag) {
        return new SbfBlock(SbfBlock.GPS_ION, 0, tag)
                .u1(1, 0)
                .f4(ALPHA)
                .f4(BETA)
                .bytes();
    }

    /** The delay on L1 of a signal from a direction given as east, north and up at the place. */
    double ionosphereM(Geodetic place, Vec3 direction, GpsTime time) {
        return (1 + errorAtZenith + errorSlope.dot(direction))
                * Satellite.LIGHT_MPS
                * klobucharS(place, direction, time);
    }

    /** Saastamoinen's dry zenith delay in the standard atmosphere, a wet part, and Black and Eisner's mapping. */
    static double troposphereM(Geodetic place, double sinElevation) {
        double pressureHpa = 1013.25 * Math.pow(1 - 2.2557e-5 * place.heightM(), 5.2568);
        double dryM = 0.0022768 * pressureHpa / (1 - 0.00266 * Math.cos(2 * Math.toRadians(place.latDeg())));
        double wetM = 0.11 * Math.exp(-place.heightM() / 2000);
        return (dryM + wetM) * 1.001 / Math.sqrt(0.002001 + sinElevation * sinElevation);
    }

    /** IS-GPS-200, figure 20-4; angles in semicircles. */
    private static double klobucharS(Geodetic place, Vec3 direction, GpsTime time) {
        double elevation = Math.asin(direction.z()) / Math.PI;
        double azimuthRad = Math.atan2(direction.x(), direction.y());
        double arc = 0.0137 / (elevation + 0.11) - 0.022;
        double lat = Math.max(-0.416, Math.min(0.416, place.latDeg() / 180 + arc * Math.cos(azimuthRad)));
        double lon = place.lonDeg() / 180 + arc * Math.sin(azimuthRad) / Math.cos(Math.PI * lat);
        double magneticLat = lat + 0.064 * Math.cos(Math.PI * (lon - 1.617));
        double localS = (DAY_S / 2 * lon + time.towS() + 2 * DAY_S) % DAY_S;
        double phase = 2 * Math.PI * (localS - 50_400) / Math.max(72_000, cubic(BETA, magneticLat));
        double daylight = Math.abs(phase) < 1.57 ? 1 - phase * phase / 2 + Math.pow(phase, 4) / 24 : 0;
        return (1 + 16 * Math.pow(0.53 - elevation, 3)) * (5e-9 + Math.max(0, cubic(ALPHA, magneticLat)) * daylight);
    }

    private static double cubic(float[] coefficients, double x) {
        return coefficients[0] + x * (coefficients[1] + x * (coefficients[2] + x * coefficients[3]));
    }
}
