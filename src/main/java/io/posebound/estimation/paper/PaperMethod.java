package io.posebound.estimation.paper;

import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.map.RoadMap;
import org.jspecify.annotations.Nullable;

/** Puts the paper's first three stages together. */
public final class PaperMethod {
    private PaperMethod() {}

    /** With the odometry grouped into enclosing steps. */
    public static Stages<?, ?> stages(Settings settings, @Nullable RoadMap map) {
        return stages(settings, map, false);
    }

    /** With Algorithm 6 as the paper writes it, a step for each sample: the baseline for benchmarks. */
    public static Stages<?, ?> stagesAsWritten(Settings settings, @Nullable RoadMap map) {
        return stages(settings, map, true);
    }

    private static Stages<Fix, Horizon> stages(Settings settings, @Nullable RoadMap map, boolean asWritten) {
        RiskPlan risks = RiskPlan.of(settings);
        Mileage mileage = new Mileage(settings);
        DataHistory history = new DataHistory(settings.paper(), mileage);
        return new Stages<>(
                new PositionStage(settings, map, risks, mileage),
                history,
                new RobustEstimator(settings, map, risks, asWritten, history::restart));
    }
}
