package io.posebound.estimation.paper;

import java.util.Arrays;
import org.hipparchus.special.Erf;

/** The arithmetic of integrity risk (section VI). Events are taken as independent. */
final class Risks {
    private Risks() {}

    /** Equation 6: the α for which m Gaussian errors all lie within ±α σ, but at risk r. */
    static double sigmas(double risk, int ranges) {
        double rangeRisk = -StrictMath.expm1(StrictMath.log1p(-risk) / ranges);
        return Math.sqrt(2) * Erf.erfcInv(rangeRisk);
    }

    /** Equation 12: the probability that more than q of o positions are wrong, when each is with probability r. */
    static double ofHorizon(double positionRisk, int positions, int faults) {
        double[] ways = new double[positions + 1];
        ways[0] = 1;
        for (int added = 1; added <= positions; added++) {
            for (int wrong = added; wrong >= 0; wrong--) {
                ways[wrong] = ways[wrong] * (1 - positionRisk) + (wrong > 0 ? ways[wrong - 1] * positionRisk : 0);
            }
        }
        return Arrays.stream(ways).skip(faults + 1L).sum();
    }

    /** Equation 12 inverted, by bisection: the greatest r that keeps the horizon within the risk R. */
    static double ofPosition(double horizonRisk, int positions, int faults) {
        double lo = 0;
        double hi = 1;
        for (int round = 0; round < 64; round++) {
            double mid = 0.5 * (lo + hi);
            if (ofHorizon(mid, positions, faults) <= horizonRisk) {
                lo = mid;
            } else {
                hi = mid;
            }
        }
        return lo;
    }
}
