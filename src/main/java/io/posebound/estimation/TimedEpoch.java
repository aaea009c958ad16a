package io.posebound.estimation;

import io.posebound.gnss.RangeEpoch;

/**
 * An epoch placed on the timeline of the odometry.
 *
 * @param timeS the stamp that a motion sample taken at the same instant would carry
 * @param timeErrorS a bound on the error of that statement, either way
 */
public record TimedEpoch(double timeS, double timeErrorS, RangeEpoch epoch) {}
