package io.posebound.estimation.horizon.constraint;

import io.posebound.odometry.OdometryErrors;

/** From the bounds that a user states to variances. */
final class Bounds {
    /** Keeps a bound of zero usable. */
    private static final double LEAST = 1e-6;

    private Bounds() {}

    /** That of an error which is anywhere within ±{@code bound}. A Gaussian of this variance has wider tails. */
    static double variance(double bound) {
        return (bound * bound + LEAST * LEAST) / 3;
    }

    /** Most roads are far from the steepest, which is taken as three standard deviations. */
    static double slopeVariance(OdometryErrors model) {
        return variance(model.slope()) / 3;
    }
}
