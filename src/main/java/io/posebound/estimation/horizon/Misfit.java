package io.posebound.estimation.horizon;

import io.posebound.gnss.ErrorModel;
import java.util.function.DoubleUnaryOperator;

/**
 * A test of the ranges of a whole horizon: a sum over its fixes, which at the true track exceeds {@link #budget} with
 * no more than a stated probability. Immutable, so all workers share one.
 */
sealed interface Misfit permits FaultMisfit, SquareMisfit {
    static Misfit of(ErrorModel model, Sightings sightings, Track track, double risk) {
        return model instanceof ErrorModel.Gaussian
                ? new SquareMisfit(sightings, track, risk)
                : new FaultMisfit(sightings, risk);
    }

    /** A lower bound on the misfit of one fix, over all clock offsets and all antennas in a region. */
    double least(int fix, Region region);

    double budget();

    /** About what the misfit of the true track is on average. */
    double expected();

    /**
     * Chernoff's bound: a sum exceeds {@code (K(λ) - ln risk) / λ} with at most that risk, for every λ in (0, limit),
     * where K bounds the logarithm of its moment-generating function. Returns the least such value that it finds.
     */
    static double chernoff(DoubleUnaryOperator cumulant, double limit, double risk) {
        DoubleUnaryOperator bound = lambda -> (cumulant.applyAsDouble(lambda) - StrictMath.log(risk)) / lambda;
        double lo = 0;
        double hi = limit;
        for (int round = 0; round < 12; round++) {
            double middle = (lo + hi) / 2;
            if (bound.applyAsDouble(middle) < bound.applyAsDouble(middle + 1e-5 * limit)) {
                hi = middle;
            } else {
                lo = middle;
            }
        }
        return bound.applyAsDouble((lo + hi) / 2);
    }
}
