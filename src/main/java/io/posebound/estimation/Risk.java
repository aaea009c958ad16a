package io.posebound.estimation;

import org.hipparchus.special.Erf;

/** Conversions between a risk and a number of Gaussian standard deviations. */
public final class Risk {
    private Risk() {}

    /** The α for which a Gaussian falls outside ±α σ with probability {@code risk}. */
    public static double sigmas(double risk) {
        return Math.sqrt(2) * Erf.erfcInv(Math.max(risk, 1e-15));
    }
}
