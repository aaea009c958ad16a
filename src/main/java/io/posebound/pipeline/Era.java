package io.posebound.pipeline;

import io.posebound.estimation.Estimate;
import io.posebound.estimation.Stages;
import io.posebound.estimation.TimedEpoch;
import io.posebound.interval.Budget;
import io.posebound.odometry.MotionSample;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The time from one restart to the next, with the stages that hold its history. Fixes and results name their era, so
 * that none which was under way during a restart reaches the next one.
 */
final class Era<F, H> {
    /** A solver's result, on its way to the estimator's thread. */
    record Fix<F>(Era<F, ?> era, F value) {
        void addToHorizon() {
            era.stages.horizon().addFix(value);
        }
    }

    /** An estimate, on its way to the predictor's thread. */
    record Result(Era<?, ?> era, Estimate estimate) {}

    private final Model model;
    private final Stages<F, H> stages;
    private final String cause;

    Era(Model model, Stages<F, H> stages, String cause) {
        this.model = model;
        this.stages = stages;
        this.cause = cause;
    }

    Model model() {
        return model;
    }

    /** Why the era before ended; empty for the first. */
    String cause() {
        return cause;
    }

    @Nullable
    Fix<F> solve(TimedEpoch epoch) {
        F value = stages.solver().solve(epoch);
        return value == null ? null : new Fix<>(this, value);
    }

    void addSample(MotionSample sample) {
        stages.horizon().addSample(sample);
    }

    /** A solve of the horizon as it stands; null while there is nothing to solve. */
    @Nullable
    Function<Budget, Result> prepare() {
        H horizon = stages.horizon().snapshot();
        return horizon == null
                ? null
                : budget -> new Result(this, stages.estimator().solve(horizon, budget));
    }
}
