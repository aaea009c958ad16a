package io.posebound.config;

import io.posebound.estimation.Settings;
import io.posebound.host.Endpoint;
import io.posebound.input.InputException;
import io.posebound.map.MapSource;
import io.posebound.odometry.Resolution;
import io.posebound.odometry.Vehicle;
import io.posebound.odometry.can.Dbc;
import io.posebound.odometry.can.MotionSignals;
import io.posebound.odometry.can.SignalChoice;
import io.posebound.output.OutputSpec;
import io.posebound.output.Outputs;
import io.posebound.pipeline.Intake;
import io.posebound.pipeline.Latency;
import io.posebound.pipeline.Pace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlTable;

/**
 * A configuration in which every key is known and in range. Immutable. Reading it opens no other file. What only some
 * commands need may be absent, and asking for it then throws {@link InputException}.
 */
public final class Configuration {
    private static final Resolution NO_ODOMETRY = new Resolution(0, 0);
    private static final String EXAMPLE_PORT = "\"/dev/serial/by-id/...\"";

    /** A usual epoch takes some 30 ms at this rate. */
    private static final int FAST_BAUD = 460_800;

    private final Path file;
    private final Section root;
    private final @Nullable MapSource map;
    private final Vehicle vehicle;
    private final double speedScale;
    private final @Nullable CanSection can;
    private final GnssSection gnss;
    private final CorrectionsSection corrections;
    private final EstimatorSection estimator;
    private final List<OutputSpec> outputs;
    private final @Nullable Path stateFolder;
    private final @Nullable RecorderSection recorder;

    private Configuration(Path file, Section root) {
        this.file = file;
        this.root = root;
        map = present(root, Table.MAP).map(MapSection::read).orElse(null);
        vehicle = VehicleSection.vehicle(root.table(Table.VEHICLE));
        speedScale = VehicleSection.speedScale(root.table(Table.VEHICLE));
        can = present(root, Table.CAN).map(CanSection::read).orElse(null);
        gnss = GnssSection.read(root.table(Table.GNSS));
        corrections = new CorrectionsSection(root.table(Table.CORRECTIONS));
        estimator = EstimatorSection.read(root.table(Table.ESTIMATOR));
        List<OutputSpec> named =
                root.tables(Table.OUTPUT).stream().map(OutputSection::read).toList();
        outputs = named.isEmpty() ? List.of(OutputSpec.DEFAULT) : named;
        stateFolder = root.table(Table.STATE).get("folder").map(Value::path).orElse(null);
        recorder = present(root, Table.RECORDER).map(RecorderSection::read).orElse(null);
        Value canPort = root.table(Table.CAN).get("port").orElse(null);
        if (canPort != null
                && can != null
                && Objects.equals(can.line().port(), gnss.line().port())) {
            throw canPort.error("is also the receiver's port", "Give each device its own");
        }
    }

    private static Optional<Section> present(Section root, Table table) {
        return Optional.of(root.table(table)).filter(section -> !section.isEmpty());
    }

    public static Configuration read(Path file) {
        return of(file, TomlFile.read(file));
    }

    /** A configuration that is in no file. Errors give {@code name}, and relative paths start at its folder. */
    public static Configuration parse(Path name, String text) {
        return of(name, TomlFile.parse(name, text));
    }

    private static Configuration of(Path file, TomlTable content) {
        Section root = Section.root(file, content);
        // The odometry's bounds are read again when its resolution is known, but a bad one should show now.
        VehicleSection.errors(root.table(Table.VEHICLE), NO_ODOMETRY, null);
        return new Configuration(file, root);
    }

    /** What holds without a file: no map and no CAN bus. */
    public static Configuration defaults() {
        Path none = Path.of("posebound.toml");
        return new Configuration(none, Section.empty(none));
    }

    public Path file() {
        return file;
    }

    public Optional<MapSource> map() {
        return Optional.ofNullable(map);
    }

    public Vehicle vehicle() {
        return vehicle;
    }

    /** The true speed over the bus's reading. */
    public double speedScale() {
        return speedScale;
    }

    public boolean hasCan() {
        return can != null;
    }

    /** Whether the DBC file, the speed and the yaw rate are named. Recording and calibrating need none of them. */
    public boolean hasSignals() {
        return can != null && can.dbc() != null && can.signals() != null;
    }

    public CanSection can() {
        if (can == null) {
            throw new InputException(file, "", "there is no [can] table", "Add one, with dbc, speed and yaw_rate");
        }
        return can;
    }

    public GnssSection gnss() {
        return gnss;
    }

    public CorrectionsSection corrections() {
        return corrections;
    }

    public Intake intake() {
        return new Intake(corrections.source(), gnss.line().baud(), gnss.uart());
    }

    public EstimatorSection estimator() {
        return estimator;
    }

    /** At least one. */
    public List<OutputSpec> outputs() {
        return outputs;
    }

    public Optional<Path> stateFolder() {
        return Optional.ofNullable(stateFolder);
    }

    public Optional<RecorderSection> recorder() {
        return Optional.ofNullable(recorder);
    }

    /** The receiver's port, which {@code run} needs. */
    public Endpoint gnssPort() {
        return DeviceLine.receiver(root.table(Table.GNSS).require("port", EXAMPLE_PORT));
    }

    /** The adapter's port, which {@code run} needs. */
    public Endpoint canPort() {
        return DeviceLine.bus(root.table(Table.CAN).require("port", EXAMPLE_PORT));
    }

    /** Reads the DBC file, and finds the chosen signals in it. */
    public MotionSignals motionSignals() {
        SignalChoice signals = can().signals();
        if (signals == null || can().dbc() == null) {
            Section table = root.table(Table.CAN);
            String remedy = ", or let `posebound calibrate` find the signals in a drive from `posebound record`";
            table.require("dbc", "\"vehicle.dbc\"" + remedy);
            table.require("speed", "[\"WHEELS.REAR_LEFT\", \"WHEELS.REAR_RIGHT\"]" + remedy);
            table.require("yaw_rate", "\"INERTIAL.YAW_RATE\"" + remedy);
        }
        return new MotionSignals(
                Dbc.read(Objects.requireNonNull(can().dbc())), Objects.requireNonNull(signals), speedScale);
    }

    /** What the estimators are told, given {@link MotionSignals#resolution}. */
    public Settings settings(Resolution resolution) {
        SignalChoice.YawRate.Wheels wheels = can != null
                        && can.signals() != null
                        && can.signals().yawRate() instanceof SignalChoice.YawRate.Wheels axle
                ? axle
                : null;
        return new Settings(
                vehicle,
                VehicleSection.errors(root.table(Table.VEHICLE), resolution, wheels),
                gnss.errorModel(),
                estimator.risk(),
                estimator.alertLimitM(),
                estimator.paper(),
                corrections.datum());
    }

    /** The same for a command that reads no CAN data. */
    public Settings settingsWithoutOdometry() {
        return settings(NO_ODOMETRY);
    }

    public Pace pace() {
        return new Pace(Outputs.poseRateHz(outputs), estimator.workers(), estimator.effort());
    }

    public Latency latency() {
        return new Latency(gnss.latencyS(), can().latencyS());
    }

    /** What is allowed but probably not meant. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(GnssSection.warnings(root.table(Table.GNSS)));
        if (gnss.uart() && gnss.line().baud() < FAST_BAUD) {
            warnings.add("[gnss] at " + gnss.line().baud() + " baud, each 1,000 bytes of an epoch take "
                    + Math.round(1e6 * intake().secondsPerByte()) + " ms to arrive, which widens the domain: use "
                    + FAST_BAUD + " baud or more, or USB");
        }
        if (hasSignals() && root.table(Table.VEHICLE).get("antenna_m").isEmpty()) {
            warnings.add("[vehicle] antenna_m is not set: "
                    + "the domain is false unless the antenna is where the default puts it");
        }

        return warnings;
    }

    /**
     * The text of a copy for a drive folder that holds the map and the DBC file under these names. It leaves out the
     * state and recorder folders, the login to a caster, and the bus, since a recording has only one.
     */
    public String relocated(String mapName, String dbcName) {
        Map<String, String> names = Map.of("file", mapName, "dbc", dbcName);
        Stream<Section> tables = Stream.of(
                        Table.MAP, Table.VEHICLE, Table.CAN, Table.GNSS, Table.CORRECTIONS, Table.ESTIMATOR)
                .flatMap(table -> present(root, table).stream());
        return Stream.concat(tables, root.tables(Table.OUTPUT).stream())
                .map(section -> section.toToml(names, Set.of("bus", "user", "password_file")))
                .collect(Collectors.joining("\n"));
    }
}
