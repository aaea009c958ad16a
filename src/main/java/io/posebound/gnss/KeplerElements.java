package io.posebound.gnss;

import io.posebound.geo.GpsTime;

/**
 * The orbit parameters that GPS, Galileo and BeiDou share (IS-GPS-200, table 20-III), in metres, radians and seconds.
 *
 * @param toeS the reference instant as a second of the constellation's own week, to whose start the node refers
 */
public record KeplerElements(
        double toeS,
        double sqrtA,
        double eccentricity,
        Angle meanAnomaly,
        Angle inclination,
        Angle node,
        double perigeeRad,
        Harmonic latitudeRad,
        Harmonic radiusM,
        Harmonic inclinationRad) {
    /** An angle at the reference instant, and its rate. That of the mean anomaly is the excess over Kepler's. */
    public record Angle(double rad, double radPerS) {
        boolean isPlausible() {
            return Math.abs(rad) <= 7 && Math.abs(radPerS) <= 1e-5;
        }
    }

    /** The amplitudes of a correction in twice the argument of latitude. */
    public record Harmonic(double cosine, double sine) {
        boolean isWithin(double limit) {
            return Math.abs(cosine) <= limit && Math.abs(sine) <= limit;
        }
    }

    boolean isPlausible() {
        return toeS >= 0
                && toeS < GpsTime.SECONDS_PER_WEEK
                && sqrtA >= 4500
                && sqrtA <= 7000
                && eccentricity >= 0
                && eccentricity <= 0.25
                && meanAnomaly.isPlausible()
                && inclination.isPlausible()
                && node.isPlausible()
                && Math.abs(perigeeRad) <= 7
                && latitudeRad.isWithin(1e-3)
                && radiusM.isWithin(4096)
                && inclinationRad.isWithin(1e-3);
    }
}
