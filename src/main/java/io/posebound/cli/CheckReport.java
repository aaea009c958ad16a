package io.posebound.cli;

import io.posebound.config.CanSection;
import io.posebound.config.Configuration;
import io.posebound.config.CorrectionsSection;
import io.posebound.config.DeviceLine;
import io.posebound.config.EstimatorSection;
import io.posebound.config.GnssSection;
import io.posebound.device.caster.CasterAddress;
import io.posebound.estimation.method.Method;
import io.posebound.geo.Geodetic;
import io.posebound.geo.Vec3;
import io.posebound.gnss.ErrorModel;
import io.posebound.host.Endpoint;
import io.posebound.interval.Box;
import io.posebound.map.MapSource;
import io.posebound.map.RoadMap;
import io.posebound.map.read.LoadedMap;
import io.posebound.odometry.OdometryErrors;
import io.posebound.odometry.can.MotionSignals;
import io.posebound.output.OutputSpec;
import io.posebound.pipeline.Intake;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What a configuration and its files mean, in words, with the defaults filled in. */
final class CheckReport {
    private final List<String> lines = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private String topic = "";

    /** Reads the DBC file and the map, and throws if either is bad. */
    CheckReport(Configuration configuration) {
        warnings.addAll(configuration.warnings());
        describeVehicle(configuration);
        describeCan(configuration);
        describeGnss(configuration.gnss());
        describeCorrections(configuration.corrections());
        configuration
                .map()
                .ifPresentOrElse(this::describeMap, () -> topic("Map").say("none"));
        describeEstimator(configuration.estimator());
        configuration.outputs().forEach(this::describeOutput);
        describeFolders(configuration);
        warnings.forEach(warning -> topic("Warning").say("%s", warning));
        lines.add(configuration.file() + " is valid.");
    }

    List<String> lines() {
        return List.copyOf(lines);
    }

    private void describeVehicle(Configuration configuration) {
        Vec3 antenna = configuration.vehicle().antennaM();
        OdometryErrors errors = configuration.settingsWithoutOdometry().odometry();
        topic("Vehicle")
                .say("antenna %s m forward, %s m left, %s m up", antenna.x(), antenna.y(), antenna.z())
                .say(
                        "speed: times %s, scale error up to %s %%, noise %s m/s, may read zero below %s m/s",
                        configuration.speedScale(),
                        100 * configuration.vehicle().speedScaleError(),
                        errors.speedNoiseMps(),
                        errors.speedThresholdMps())
                .say(
                        "gyro: bias up to %s deg/s, scale error up to %s %%, noise %s deg/s",
                        Math.toDegrees(configuration.vehicle().gyroBiasRadS()),
                        100 * errors.gyroScaleError(),
                        Math.toDegrees(errors.gyroNoiseRadS()))
                .say(
                        "motion: side slip up to %s deg, slope up to %s %%, acceleration up to %s m/s2 and %s deg/s2",
                        Math.toDegrees(errors.sideSlipRad()),
                        100 * errors.slope(),
                        errors.accelerationMps2(),
                        Math.toDegrees(errors.yawAccelerationRadS2()))
                .say("slip in corners up to %s deg for each m/s2", Math.toDegrees(errors.corneringSlipRad()))
                .say(
                        "wander: gyro bias up to %s deg/s in a minute, speed scale up to %s %% in a kilometre",
                        Math.toDegrees(errors.biasWanderRadS()), 100 * errors.scaleWander());
        Vec3 error = configuration.vehicle().antennaErrorM();
        if (error.norm() > 0) {
            say("antenna's place known to %s m forward, %s m left, %s m up", error.x(), error.y(), error.z());
        }
        if (errors.yawFromWheels()) {
            say("the wheels may show a false turn of %s deg in 100 m", 100 * Math.toDegrees(errors.yawPerMetreRad()));
        }
    }

    private void describeCan(Configuration configuration) {
        topic("CAN");
        if (!configuration.hasCan()) {
            say("none");
            warnings.add("without [can], only `fix` can use this configuration");
            return;
        }
        CanSection can = configuration.can();
        if (can.signals() == null) {
            say("no signals");
            warnings.add("without [can] dbc, speed and yaw_rate there are no poses: this configuration serves for"
                    + " recording, `calibrate` and `fix`");
        } else {
            MotionSignals signals = configuration.motionSignals();
            say("%s", String.valueOf(can.dbc()));
            signals.describe().forEach(line -> say("%s", line));
            warnings.addAll(signals.warnings());
        }
        can.warning().ifPresent(warnings::add);
        if (can.bus() != null) {
            say("logs are read on bus %s", can.bus());
        }
        describeLine(can.line(), can.latencyS());
        if (can.line().port() instanceof Endpoint.Serial) {
            say(
                    "bus at %s bit/s, dialect %s, %s",
                    can.adapter().bitrate(),
                    word(can.adapter().dialect()),
                    can.adapter().warning().isEmpty() ? "listen-only" : "silence not assured");
        }
    }

    private void describeGnss(GnssSection gnss) {
        topic("GNSS")
                .say(
                        "%s",
                        String.join(
                                ", ",
                                gnss.constellations().stream().map(Enum::name).toList()));
        if (gnss.errorModel() instanceof ErrorModel.Gaussian model) {
            say("error model gaussian: sigma %s m, mask %s dB-Hz", model.sigmaM(), model.maskDbHz());
        } else if (gnss.errorModel() instanceof ErrorModel.Urban model) {
            say(
                    "error model urban: bias up to %s m, signal strengths offset by %s dB",
                    model.biasM(), model.offsetDb());
        }
        describeLine(gnss.line(), gnss.latencyS());
        if (gnss.uart()) {
            say("a UART: each epoch's time on the line is added to the latency");
        }
        if (gnss.setup()) {
            say("set-up commands are sent, for the receiver's %s unless its prompt names another", gnss.connection());
        }
    }

    private void describeCorrections(CorrectionsSection corrections) {
        topic("Base");
        if (corrections.source() == Intake.Source.NONE) {
            say("corrections are not used");
            return;
        }
        corrections
                .caster(CasterAddress::parse)
                .ifPresentOrElse(
                        address -> describeCaster(address, corrections),
                        () -> say("corrections from the receiver's DiffCorrIn blocks, if it sends any"));
        Vec3 offset = corrections.datum().offsetM();
        say(
                "datum offset %s m east, %s m north, %s m up, with an error up to %s m",
                offset.x(), offset.y(), offset.z(), corrections.datum().errorM());
    }

    /** The password is not even read. */
    private void describeCaster(CasterAddress address, CorrectionsSection corrections) {
        boolean told = corrections.sendsPosition() && address.scheme() != CasterAddress.Scheme.TCP;
        say("corrections from %s, which is %s the vehicle's position", address, told ? "told" : "not told");
        if (!corrections.user().isEmpty()) {
            Path file = corrections.passwordFile(System.getenv()).orElse(null);
            say(
                    "user %s, password from %s",
                    corrections.user(),
                    file == null ? "the service's credential caster-password, if it has one" : file);
            if (file != null && !Files.isReadable(file)) {
                warnings.add(file + " cannot be read by this user; `run` needs it");
            }
        }
    }

    private void describeLine(DeviceLine line, double latencyS) {
        Endpoint port = line.port();
        if (port == null) {
            say("no port, which only `run` needs");
            return;
        }
        if (!(port instanceof Endpoint.Serial serial)) {
            say(
                    "%s %s, latency up to %s s",
                    port instanceof Endpoint.Tcp ? "server" : "SocketCAN interface", port, latencyS);
            return;
        }
        say("port %s at %s baud, latency up to %s s", port, line.baud(), latencyS);
        if (!Files.exists(serial.path())) {
            warnings.add(port + " is absent now; `run` will wait for it");
        }
    }

    private void describeMap(MapSource source) {
        LoadedMap loaded = MapCommand.load(source);
        RoadMap map = loaded.map();
        Box extent = map.extent();
        Geodetic centre = map.frame().origin();
        topic("Map")
                .say("%s (%s)", source.file(), loaded.format())
                .say(
                        "%s facets over %s by %s m, around latitude %s, longitude %s",
                        map.facetCount(),
                        Math.round(extent.hi(0) - extent.lo(0)),
                        Math.round(extent.hi(1) - extent.lo(1)),
                        centre.latDeg(),
                        centre.lonDeg())
                .say("horizontal error up to %s m", map.statedHorizontalErrorM())
                .say("heights: %s", loaded.heights());
        loaded.notes().forEach(note -> say("%s", note));
    }

    private void describeEstimator(EstimatorSection estimator) {
        topic("Estimator")
                .say(
                        "%s, risk %s a pose, alert limit %s m, effort %s, workers %s",
                        word(estimator.method()),
                        estimator.risk(),
                        estimator.alertLimitM(),
                        estimator.effort(),
                        estimator.workers());
        if (estimator.method() == Method.PAPER) {
            say(
                    "%s positions, of which %s may be wrong; density %s",
                    estimator.paper().positions(),
                    estimator.paper().faults(),
                    estimator.paper().density());
        }
    }

    private void describeOutput(OutputSpec output) {
        topic("Output")
                .say(
                        "%s to %s%s, %s",
                        word(output.format()),
                        output.address(),
                        output.networkInterface() == null ? "" : " through " + output.networkInterface(),
                        Double.isFinite(output.rateHz()) ? plain(output.rateHz()) + " Hz" : "for each odometry sample");
    }

    private void describeFolders(Configuration configuration) {
        topic("State").say("%s", configuration.stateFolder().map(Path::toString).orElse("not kept"));
        topic("Recorder");
        configuration
                .recorder()
                .ifPresentOrElse(
                        recorder -> say(
                                "%s, at most %s MB, a new drive every %s minutes",
                                recorder.folder(), recorder.quotaBytes() / 1e6, recorder.rotateS() / 60),
                        () -> say("off"));
    }

    private CheckReport topic(String name) {
        topic = name;
        return this;
    }

    /** Adds a line. Only a topic's first line shows its name. */
    @SuppressWarnings("AnnotateFormatMethod")
    private CheckReport say(String format, Object... values) {
        Object[] shown = Arrays.stream(values)
                .map(value -> value instanceof Double number ? plain(number) : value)
                .toArray();
        lines.add(String.format(Locale.ROOT, "%-11s", topic) + String.format(Locale.ROOT, format, shown));
        topic = "";
        return this;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number)
                .round(MathContext.DECIMAL32)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
