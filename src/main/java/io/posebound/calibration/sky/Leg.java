package io.posebound.calibration.sky;

import io.posebound.geo.Vec3;

/**
 * The antenna's mean velocity over a short time.
 *
 * @param timeS its middle, on the clock of the CAN log
 * @param halfS half of its duration
 * @param velocityMps east, north and up
 * @param sigmaMps the standard deviation of each horizontal part
 */
public record Leg(double timeS, double halfS, Vec3 velocityMps, double sigmaMps) {
    private static final double STEEPEST = 0.15;

    /** Along the road, less what noise adds to a length. */
    public double speedMps() {
        double level = Math.max(0, Math.pow(Math.hypot(velocityMps.x(), velocityMps.y()), 2) - sigmaMps * sigmaMps);
        double climb = Math.max(0, velocityMps.z() * velocityMps.z() - sigmaMps * sigmaMps);
        return Math.sqrt(level + Math.min(climb, STEEPEST * STEEPEST * level));
    }

    /** Counter-clockwise from east. */
    public double courseRad() {
        return Math.atan2(velocityMps.y(), velocityMps.x());
    }

    /** The same leg on a clock that reads so much more. */
    public Leg later(double byS) {
        return new Leg(timeS + byS, halfS, velocityMps, sigmaMps);
    }
}
