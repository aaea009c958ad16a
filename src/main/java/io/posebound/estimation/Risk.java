package io.posebound.estimation;

import org.hipparchus.special.Erf;

/** Conversions between a risk and a number of Gaussian standard deviations. */
public final class Risk {
    /**
     * The share of the configured risk that is set aside for the white noise of the odometry between an estimate and
     * the pose that is predicted from it. An estimator may spend the rest.
     */
    public static final double PREDICTION_SHARE = 0.01;

    private Risk() {}

    /** The α for which a Gaussian falls outside ±α σ with probability {@code risk}. */
    public static double sigmas(double risk) {
        return Math.sqrt(2) * Erf.erfcInv(Math.max(risk, 1e-15));
    }
}
