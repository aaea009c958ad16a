package io.posebound.odometry;

/**
 * One reading of the yaw rate, with the latest reading of the speed.
 *
 * @param timeS on the pipeline's timeline: seconds from its start, never decreasing
 * @param speedMps of the reference point along the road, negative in reverse
 * @param yawRateRadS counter-clockwise positive, seen from above
 * @param speedAgeS how long before {@code timeS} the speed was read
 * @param signKnown false when nothing says which way the vehicle moves; the speed is then a magnitude
 */
public record MotionSample(double timeS, double speedMps, double yawRateRadS, double speedAgeS, boolean signKnown) {}
