package io.posebound.estimation.particle;

import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.map.RoadMap;
import org.jspecify.annotations.Nullable;

/** Puts the particle filter into the stages that every method has. */
public final class ParticleMethod {
    private static final long SEED = 2013;

    private ParticleMethod() {}

    public static Stages<?, ?> stages(Settings settings, @Nullable RoadMap map) {
        return new Stages<>(
                new LeastSquaresSolver(settings, map),
                new DeadReckoning(settings.odometry()),
                new ParticleFilter(settings, map, SEED));
    }
}
