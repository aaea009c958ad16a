package io.posebound.estimation.paper;

import org.hipparchus.special.Gamma;

/**
 * How much a position may blame on reflections. The paper has no such thing; a fixed number of faults would leave a
 * single epoch unbounded whenever its signals are weak.
 *
 * <p>A direct range is taken to lie anywhere within its bounds, and a reflection to add an exponentially distributed
 * length. A range that is too long by x then makes a position less likely by the factor {@code exp(-cost)}, with
 * {@code cost = entry + x / λ}. The costs of the ranges add up.
 *
 * @param overBest by how much the cost of the true position may exceed that of any other
 * @param most what the true position may cost at all
 */
record FaultBudget(double overBest, double most) {
    /** No range may be too long. */
    static final FaultBudget NONE = new FaultBudget(0, 0);

    /** λ, the mean length that a reflection adds beyond the range's bound: twice the width of a street. */
    static final double REFLECTION_M = 40;

    /** Three coordinates and a clock. */
    private static final int UNKNOWNS = 4;

    private static final double CONTRADICTION_SHARE = 0.1;

    /** For ranges with these probabilities of being reflected, and these entry costs. */
    static FaultBudget of(double risk, double[] probabilities, double[] entryCosts) {
        return new FaultBudget(
                overBest(risk * (1 - CONTRADICTION_SHARE)),
                most(risk * CONTRADICTION_SHARE, probabilities, entryCosts));
    }

    /** The log of the ratio of the error's density within its bounds to that just beyond them. */
    static double entryCost(double probability, double boundM) {
        return StrictMath.log1p((1 - probability) / probability * REFLECTION_M / (2 * boundM));
    }

    /**
     * Where the cost is convex in d unknowns, the true one less the least is at most Gamma(d) distributed.
     * The entry costs make it convex only roughly, so this quantile is checked by simulation.
     */
    private static double overBest(double risk) {
        double lo = 0;
        double hi = 100;
        while (hi - lo > 0.01) {
            double mid = 0.5 * (lo + hi);
            if (Gamma.regularizedGammaQ(UNKNOWNS, mid) > risk) {
                lo = mid;
            } else {
                hi = mid;
            }
        }
        return hi;
    }

    /** Chernoff's bound on the sum of the costs, at the best of a few tilts. */
    private static double most(double risk, double[] probabilities, double[] entryCosts) {
        double most = Double.POSITIVE_INFINITY;
        for (int tenths = 2; tenths < 10; tenths++) {
            double tilt = tenths / 10.0;
            double log = -StrictMath.log(risk);
            for (int i = 0; i < probabilities.length; i++) {
                if (probabilities[i] > 0) {
                    log += StrictMath.log1p(probabilities[i] * (StrictMath.exp(tilt * entryCosts[i]) / (1 - tilt) - 1));
                }
            }
            most = Math.min(most, log / tilt);
        }
        return most;
    }
}
