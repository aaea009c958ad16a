package io.posebound.cli;

import io.posebound.config.Configuration;
import io.posebound.config.CorrectionsSection;
import io.posebound.device.Links;
import io.posebound.device.caster.CasterAddress;
import io.posebound.device.caster.Credentials;
import io.posebound.estimation.method.Method;
import io.posebound.map.RoadMap;
import io.posebound.map.read.LoadedMap;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.can.MotionSignals;
import io.posebound.pipeline.Model;
import io.posebound.pipeline.Pace;
import io.posebound.pipeline.Setup;
import java.util.Map;
import java.util.Optional;
import org.tinylog.Logger;

/** What {@code run} and {@code replay} both make of a configuration. */
final class Inputs {
    private Inputs() {}

    /** Reads the DBC, which is quick. */
    static Setup setup(Configuration configuration, Pace pace) {
        return new Setup(
                configuration.motionSignals(),
                pace,
                configuration.latency(),
                configuration.gnss().constellations(),
                configuration.gnss().connection());
    }

    /** The caster, if there is one. Reads its password. */
    static Optional<Links.Caster> caster(CorrectionsSection corrections, Map<String, String> environment) {
        return corrections
                .caster(CasterAddress::parse)
                .map(address -> new Links.Caster(
                        address,
                        corrections.user().isEmpty()
                                ? null
                                : new Credentials(corrections.user(), corrections.password(environment)),
                        corrections.sendsPosition()));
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
