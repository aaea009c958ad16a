package io.posebound.pipeline;

import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.estimation.method.Method;
import io.posebound.map.RoadMap;
import io.posebound.odometry.Calibration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the estimation rests on. It may take seconds to load, so a live pipeline starts without it.
 *
 * @param hint the calibration from an earlier run, or the stated one
 * @param method makes new stages from a hint, at the start and after each time step
 */
public record Model(
        Settings settings, @Nullable RoadMap map, Calibration hint, Function<Calibration, Stages<?, ?>> method) {
    public static Model of(Method method, Settings settings, @Nullable RoadMap map, Calibration hint) {
        return new Model(settings, map, hint, latest -> method.stages(settings, map, latest));
    }
}
