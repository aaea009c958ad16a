package io.posebound.cli;

import io.posebound.config.Configuration;
import io.posebound.config.TomlWriter;
import io.posebound.device.SerialPorts;
import io.posebound.device.ServiceManager;
import io.posebound.device.Supervisor;
import io.posebound.drive.Recorder;
import io.posebound.host.Clock;
import io.posebound.host.Crew;
import io.posebound.host.ErrorLog;
import io.posebound.input.InputException;
import io.posebound.odometry.can.MotionSignals;
import io.posebound.pipeline.HealthRecord;
import io.posebound.pipeline.Live;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code posebound record}: the daemon's links and recorder, without the estimation. */
@Command(
        name = "record",
        sortOptions = false,
        description =
                "Records the receiver and the bus into a drive folder, until Ctrl-C. The signals need not be known.")
final class RecordCommand implements Callable<Integer> {
    private static final double PROGRESS_PERIOD_S = 5;
    private static final long STOP_TIMEOUT_MS = 1200;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--out", required = true, paramLabel = "DRIVE", description = "The new drive folder.")
    private Path out = Path.of("");

    @Option(names = "--seconds", paramLabel = "N", description = "Stops after so long.")
    private double seconds = Double.POSITIVE_INFINITY;

    @ArgGroup(multiplicity = "1")
    private Source source = new Source();

    private final Crew crew = new Crew(Supervisor.PATIENCE);
    private final ErrorLog errors = new ErrorLog(Logger::warn);
    private volatile @Nullable HealthRecord health;

    /** A configuration, or the few of its keys that recording needs. */
    static final class Source {
        @Option(names = "--config", paramLabel = "FILE", description = "A configuration that names both ports.")
        @Nullable
        Path file;

        @ArgGroup(exclusive = false)
        Ports ports = new Ports();

        Configuration read() {
            return file == null ? Configuration.parse(Path.of("the options"), ports.toml()) : Configuration.read(file);
        }
    }

    static final class Ports {
        @Option(
                names = "--gnss",
                required = true,
                paramLabel = "PORT",
                description = "The receiver: a serial port, or tcp://HOST:PORT.")
        String gnss = "";

        @Option(
                names = "--can",
                required = true,
                paramLabel = "PORT",
                description = "The bus: an SLCAN adapter's serial port, or an interface such as can0.")
        String can = "";

        @Option(names = "--bitrate", paramLabel = "N", description = "Of the bus, in bit/s. Default: 500000.")
        @Nullable
        Integer bitrate;

        @Option(names = "--dialect", paramLabel = "NAME", description = "The adapter's firmware, as in [can] dialect.")
        @Nullable
        String dialect;

        @Option(names = "--baud", paramLabel = "N", description = "Of the receiver's line. Default: 115200.")
        @Nullable
        Integer baud;

        @Option(names = "--dbc", paramLabel = "FILE", description = "A DBC file to keep with the drive.")
        @Nullable
        String dbc;

        @Option(names = "--no-setup", description = "Sends the receiver no commands.")
        boolean noSetup;

        String toml() {
            return "[gnss]\n" + key("port", fromAnywhere(gnss)) + key("baud", baud) + key("setup", !noSetup) + "[can]\n"
                    + key("port", fromAnywhere(can)) + key("bitrate", bitrate) + key("dialect", dialect)
                    + key("dbc", dbc);
        }

        /** The drive's configuration is read from another folder. */
        private static String fromAnywhere(String port) {
            return port.contains("/") && !port.contains("://")
                    ? Path.of(port).toAbsolutePath().toString()
                    : port;
        }

        private static String key(String name, @Nullable Object value) {
            return value == null ? "" : name + " = " + TomlWriter.value(value) + "\n";
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!(seconds > 0)) {
            throw new InputException("--seconds is " + seconds, "Give a time above zero");
        }
        Devices devices = new Devices(source.read());
        Recorder.Plan plan = Recorder.Plan.single(newFolder());
        Clock clock = Clock.ofHost();
        try (Shutdown shutdown = Shutdown.install();
                Live live = new Live(devices.setup(MotionSignals.NONE), clock, pose -> {}, latest -> health = latest)) {
            Recorder recorder;
            try {
                live.start(crew);
                SerialPorts.load(shutdown::stopAndWait);
                recorder = devices.startRecorder(plan, live, crew, clock, errors);
                devices.start(live, crew, clock, recorder, new byte[0]);
                say("recording " + devices + "; Ctrl-C ends it");
                watch(live, clock, () -> shutdown.requested() || recorder.hasFailed());
            } finally {
                crew.stop(STOP_TIMEOUT_MS);
            }
            say(totals(clock.nowS(), live.counters().values()));
            return conclude(live.counters().values(), recorder.hasFailed());
        }
    }

    private Path newFolder() {
        Path folder = out.toAbsolutePath().normalize();
        String[] content = folder.toFile().list();
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)
                && (content == null || content.length > 0 || Files.isSymbolicLink(folder))) {
            throw new InputException(out, "", "exists already", "Name a new folder");
        }
        Path parent = Objects.requireNonNull(folder.getParent());
        if (!(parent.toFile().mkdirs() || Files.isDirectory(parent)) || !Files.isWritable(parent)) {
            throw new InputException(out, "", "cannot be made in " + parent, "Name a place where this user can write");
        }
        return folder;
    }

    private void watch(Live live, Clock clock, BooleanSupplier ended) throws IOException {
        Supervisor supervisor = new Supervisor(
                live, crew, clock, ServiceManager.of(Map.of(), errors), errors, new ErrorLog(status -> {}));
        double endS = clock.nowS() + seconds;
        double shownS = clock.nowS();
        while (!ended.getAsBoolean() && clock.nowS() < endS) {
            supervisor.step();
            HealthRecord latest = health;
            if (latest != null && clock.nowS() - shownS >= PROGRESS_PERIOD_S) {
                shownS = clock.nowS();
                say(totals(shownS, latest.counters()) + ", " + latest.satellites() + " satellites");
            }
            clock.park(Supervisor.PERIOD_S);
        }
    }

    private int conclude(Map<String, Long> counters, boolean failed) {
        boolean usable = counters.getOrDefault("gnss_epochs", 0L) > 0 && counters.getOrDefault("can_frames", 0L) > 0;

        if (failed) {
            say("stopped, because " + out + " could not be written");
        } else if (usable) {
            say("recorded " + out + "; next: posebound calibrate " + out + " --out posebound.toml");
        } else {
            say("a drive needs both epochs and frames: check the ports, the ignition and the bit rate");
        }
        return usable && !failed ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
    }

    private static String totals(double nowS, Map<String, Long> counters) {
        return Math.round(nowS) + " s: " + counters.getOrDefault("gnss_epochs", 0L) + " epochs, "
                + counters.getOrDefault("can_frames", 0L) + " frames";
    }

    private void say(String line) {
        spec.commandLine().getErr().println(line);
        spec.commandLine().getErr().flush();
    }
}
