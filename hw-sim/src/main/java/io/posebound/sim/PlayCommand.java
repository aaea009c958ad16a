package io.posebound.sim;

import io.posebound.config.Configuration;
import io.posebound.input.InputException;
import io.posebound.sim.bench.LiveConfiguration;
import io.posebound.sim.bench.Player;
import io.posebound.sim.bench.Ports;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.drive.Folders;
import io.posebound.sim.scenario.Events;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.Scenario.Dialect;
import io.posebound.sim.scenario.Scenarios;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code hw-sim play}. */
@Command(
        name = "play",
        sortOptions = false,
        description = {
            "Plays a drive in real time, as the GNSS receiver and the SLCAN adapter.",
            "It prints its two ports and a configuration for posebound run, then waits until the ports are opened."
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class PlayCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "DRIVE", description = "A drive folder. It is only read.")
    Path drive;

    @Option(
            names = "--dir",
            paramLabel = "FOLDER",
            description = "Where to put the ports' links, gnss and can, and run.toml. Default: a temporary folder.")
    @Nullable
    Path chosenFolder;

    @Option(names = "--no-wait", description = "Starts at once, as a vehicle would.")
    boolean noWait;

    @Option(names = "--dialect", paramLabel = "NAME", description = "The adapter's: lawicel (default) or canable.")
    @Nullable
    Dialect dialect;

    @Option(names = "--time-stamps", description = "A LAWICEL adapter stamps its frames without being asked to.")
    boolean timeStamps;

    @Option(
            names = "--scenario",
            paramLabel = "FILE",
            description = "Takes link faults and the adapter from this scenario. Default: the drive's own, if any.")
    @Nullable
    Path scenarioName;

    @Option(names = "--gnss-port", paramLabel = "DEVICE", description = "A real serial port to be the receiver on.")
    @Nullable
    Path gnssDevice;

    @Option(names = "--can-port", paramLabel = "DEVICE", description = "A real serial port to be the adapter on.")
    @Nullable
    Path canDevice;

    @Option(names = "--baud", paramLabel = "N", description = "Of real ports. Default: ${DEFAULT-VALUE}.")
    int baud = 115_200;

    @Override
    public Integer call() throws IOException {
        if (!Files.isDirectory(drive)) {
            throw new InputException(drive, "", "no such folder", "Name a drive folder, or make one with generate");
        }
        if (baud <= 0) {
            throw new InputException("--baud is not positive", "Give the rate of the line, such as 115200");
        }
        Configuration original = Configuration.read(drive.resolve(DriveWriter.CONFIGURATION_FILE));
        Path own = drive.resolve(DriveWriter.SCENARIO_FILE);
        Path name = scenarioName == null && Files.exists(own) ? own : scenarioName;
        Scenario scenario = name == null ? null : Scenarios.read(name);
        Events events = scenario == null ? Events.NONE : scenario.events();
        Path folder = chosenFolder == null ? Folders.temporary() : Folders.create(chosenFolder);
        if (chosenFolder == null) {
            folder.toFile().deleteOnExit();
            folder.resolve(LiveConfiguration.FILE).toFile().deleteOnExit();
        }
        try (Ports ports = new Ports(folder, gnssDevice, canDevice, baud);
                Player player = new Player(drive, original.can().bus(), ports, adapter(scenario), events)) {
            announce(original, ports, folder.resolve(LiveConfiguration.FILE).toAbsolutePath());
            if (!noWait) {
                spec.commandLine().getErr().println("Waiting for both ports to be opened.");
                player.awaitDaemon(timeS -> true);
            }
            spec.commandLine().getErr().println("Playing.");
            report(player.play(timeS -> true), spec.commandLine().getErr());
        }
        return 0;
    }

    static void report(Player.Summary summary, PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "Played %.1f s: %d frames sent, %d set-up commands answered, at worst %.0f ms late.%n",
                summary.playedS(),
                summary.frames(),
                summary.setUpCommands(),
                summary.worstLateMs());
        if (summary.overflowBytes() > 0) {
            out.println("Warning: " + summary.overflowBytes() + " bytes were dropped, as the other end fell behind.");
        }
        summary.disturbances().forEach(what -> out.println("Warning: " + what + "; a real bus would have noticed."));
    }

    private Scenario.Adapter adapter(@Nullable Scenario scenario) {
        Scenario.Adapter given = scenario == null ? new Scenario.Adapter(Dialect.LAWICEL, false) : scenario.adapter();
        if (timeStamps && (dialect == null ? given.dialect() : dialect) == Dialect.CANABLE) {
            throw new InputException("A CANable has no time stamps", "Leave out --time-stamps");
        }
        return new Scenario.Adapter(dialect == null ? given.dialect() : dialect, timeStamps || given.timeStamps());
    }

    /** Of a real port only this end is known, so the configuration keeps what the drive says of the other. */
    private void announce(Configuration original, Ports ports, Path file) throws IOException {
        LiveConfiguration live = new LiveConfiguration(original);
        if (gnssDevice == null) {
            live.setPath("gnss", "port", ports.gnss());
        }
        if (canDevice == null) {
            live.setPath("can", "port", ports.can());
        }
        live.write(file);
        PrintWriter out = spec.commandLine().getOut();
        out.printf("gnss %s%ncan %s%nconfig %s%n", ports.gnss(), ports.can(), file);
        out.flush();
    }
}
