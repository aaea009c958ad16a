package io.posebound.cli;

import io.posebound.config.Configuration;
import io.posebound.estimation.method.Method;
import io.posebound.map.RoadMap;
import io.posebound.map.read.LoadedMap;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.can.MotionSignals;
import io.posebound.pipeline.Model;
import io.posebound.pipeline.Pace;
import io.posebound.pipeline.Setup;
import org.tinylog.Logger;

/** What {@code run} and {@code replay} both make of a configuration. */
final class Inputs {
    private Inputs() {}

    /** Reads the DBC, which is quick. */
    static Setup setup(Configuration configuration, Pace pace) {
        return setup(configuration, configuration.motionSignals(), pace);
    }

    static Setup setup(Configuration configuration, MotionSignals signals, Pace pace) {
        return new Setup(
                signals,
                pace,
                configuration.latency(),
                configuration.gnss().constellations(),
                configuration.gnss().connection());
    }

    /** Reads the map, which may take seconds, and logs what is doubtful in all that has been read. */
    static Model model(Configuration configuration, MotionSignals signals, Method method, Calibration hint) {
        configuration.warnings().forEach(Logger::warn);
        signals.warnings().forEach(Logger::warn);
        RoadMap map = null;
        if (configuration.map().isPresent()) {
            LoadedMap loaded = MapCommand.load(configuration.map().get());
            loaded.notes().forEach(Logger::info);
            map = loaded.map();
        }
        return Model.of(method, configuration.settings(signals.resolution()), map, hint);
    }
}
