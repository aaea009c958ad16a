package io.posebound.estimation.method;

import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.estimation.horizon.HorizonEstimator;
import io.posebound.estimation.paper.PaperMethod;
import io.posebound.estimation.particle.ParticleMethod;
import io.posebound.map.RoadMap;
import io.posebound.odometry.Calibration;
import org.jspecify.annotations.Nullable;

/** The estimators that a user can choose. */
public enum Method {
    /** Range constraints and the map along the whole past track. The default. */
    HORIZON,
    /** The paper's horizon of position boxes. */
    PAPER,
    /** The paper's constrained particle filter, whose bounds promise nothing. */
    PARTICLE;

    /**
     * New stages, which know nothing yet.
     *
     * @param hint where the search for the point estimate starts; it never narrows a domain
     */
    public Stages<?, ?> stages(Settings settings, @Nullable RoadMap map, Calibration hint) {
        return switch (this) {
            case HORIZON -> HorizonEstimator.stages(settings, map, hint);
            case PAPER -> PaperMethod.stages(settings, map);
            case PARTICLE -> ParticleMethod.stages(settings, map);
        };
    }
}
