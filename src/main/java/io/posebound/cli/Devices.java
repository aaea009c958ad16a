package io.posebound.cli;

import io.posebound.config.Configuration;
import io.posebound.config.CorrectionsSection;
import io.posebound.config.GnssSection;
import io.posebound.device.Links;
import io.posebound.device.Tap;
import io.posebound.device.caster.CasterAddress;
import io.posebound.device.caster.Credentials;
import io.posebound.drive.Companions;
import io.posebound.drive.Recorder;
import io.posebound.host.Clock;
import io.posebound.host.Crew;
import io.posebound.host.ErrorLog;
import io.posebound.map.MapSource;
import io.posebound.odometry.can.MotionSignals;
import io.posebound.pipeline.Live;
import io.posebound.pipeline.Setup;
import io.posebound.pipeline.Transit;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The receiver, the bus and the caster of a configuration, as {@code run} and {@code record} both start them. */
final class Devices {
    private final Configuration configuration;
    private final Links.Line gnss;
    private final Links.Line can;
    private final Links.@Nullable Caster caster;
    private final Transit transit = new Transit();

    /** Throws if a port is not named, or the caster's password cannot be read. */
    Devices(Configuration configuration) {
        this.configuration = configuration;
        gnss = new Links.Line(
                configuration.gnssPort(), configuration.gnss().line().baud());
        can = new Links.Line(configuration.canPort(), configuration.can().line().baud());
        CorrectionsSection corrections = configuration.corrections();
        caster = corrections
                .caster(CasterAddress::parse)
                .map(address -> new Links.Caster(address, login(corrections), corrections.sendsPosition()))
                .orElse(null);
    }

    private static @Nullable Credentials login(CorrectionsSection corrections) {
        return corrections.user().isEmpty()
                ? null
                : new Credentials(corrections.user(), corrections.password(System.getenv()));
    }

    /** The set-up of a pipeline that these devices feed. */
    Setup setup(MotionSignals signals) {
        return Inputs.setup(configuration, signals, configuration.pace()).with(transit);
    }

    Recorder startRecorder(Recorder.Plan plan, Live live, Crew crew, Clock clock, ErrorLog errors) {
        Path map = configuration.map().map(MapSource::file).orElse(null);
        Companions companions = new Companions(map, configuration.can().dbc(), configuration::relocated);
        Recorder recorder = new Recorder(plan, companions, clock, errors, live.counters());
        crew.startUnwatched("recorder", recorder);
        return recorder;
    }

    /** Starts the links, with the navigation blocks of an earlier run or none. */
    Links start(Live live, Crew crew, Clock clock, Tap tap, byte[] navigation) {
        GnssSection section = configuration.gnss();
        Links.Receiver receiver =
                new Links.Receiver(section.setup(), section.connection(), configuration.intake(), transit);
        Links links = new Links(live, gnss, receiver, can, configuration.can().adapter(), tap);
        links.start(crew, clock, navigation);
        if (caster != null) {
            links.start(crew, clock, caster);
        }
        return links;
    }

    @Override
    public String toString() {
        return "GNSS on " + gnss.port() + ", CAN on " + can.port();
    }
}
