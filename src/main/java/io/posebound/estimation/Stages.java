package io.posebound.estimation;

import io.posebound.interval.Budget;
import io.posebound.odometry.MotionSample;
import org.jspecify.annotations.Nullable;

/**
 * The first three stages of one method; the fourth, the {@code Predictor}, is the same for all. The solver may run on
 * one thread and the other two on another, so only immutable values pass between them.
 *
 * @param <F> what the solver makes of an epoch
 * @param <H> a horizon at one instant
 */
public record Stages<F, H>(Solver<F> solver, HorizonManager<F, H> horizon, Estimator<H> estimator) {
    /** The GPS-map solver. */
    public interface Solver<F> {
        /** What the epoch says of the position, or null when it says nothing usable. */
        @Nullable
        F solve(TimedEpoch epoch);
    }

    /** The data-horizon manager. Fixes may come late or out of order; samples come in order. */
    public interface HorizonManager<F, H> {
        void addFix(F fix);

        void addSample(MotionSample sample);

        /** The horizon as it stands, or null while there is nothing to solve. */
        @Nullable
        H snapshot();
    }

    /** The robust estimator. */
    public interface Estimator<H> {
        Estimate solve(H horizon, Budget budget);
    }
}
