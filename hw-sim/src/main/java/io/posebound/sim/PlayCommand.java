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
import io.posebound.sim.scenario.Scenario.Protocol;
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

    @Option(
            names = "--dialect",
            paramLabel = "NAME",
            description = "The adapter's: lawicel (default), canable, canable1 or elmue.")
    @Nullable
    Dialect dialect;

    @Option(names = "--time-stamps", description = "A LAWICEL adapter stamps its frames without being asked to.")
    boolean timeStamps;

    @Option(names = "--tcp", description = "The receiver is on a TCP port of loopback, as if on Ethernet.")
    boolean tcp;

    @Option(
            names = "--caster",
            paramLabel = "PROTOCOL",
            description = "Serves the drive's corrections on loopback: ntrip1, ntrip2 or tcp.")
    @Nullable
    Protocol protocol;

    @Option(
            names = "--scenario",
            paramLabel = "FILE",
            description = "Takes link faults and the devices from this scenario. Default: the drive's own, if any.")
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
        Scenario.Devices devices = devices(scenario == null ? Scenario.Devices.USUAL : scenario.devices());
        Path folder = chosenFolder == null ? Folders.temporary() : Folders.create(chosenFolder);
        if (chosenFolder == null) {
            folder.toFile().deleteOnExit();
            folder.resolve(LiveConfiguration.FILE).toFile().deleteOnExit();
            folder.resolve(Ports.PASSWORD_FILE).toFile().deleteOnExit();
        }
        try (Ports ports = new Ports(folder, gnssDevice, canDevice, baud, devices);
                Player player = new Player(drive, ports, devices, events)) {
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

    /** The scenario's devices, as the options change them. */
    private Scenario.Devices devices(Scenario.Devices given) {
        Dialect chosen = dialect == null ? given.adapter().dialect() : dialect;
        if (timeStamps && chosen != Dialect.LAWICEL) {
            throw new InputException("A CANable has no time stamps", "Leave out --time-stamps");
        }
        Scenario.Console console = given.console();
        if (tcp && !console.onEthernet()) {
            console = new Scenario.Console(
                    Scenario.Console.ETHERNET, false, false, console.needsLogin(), console.lacks());
        }
        if (console.onEthernet() && gnssDevice != null) {
            throw new InputException("The receiver cannot be both on TCP and on " + gnssDevice, "Leave one out");
        }
        return new Scenario.Devices(
                new Scenario.Adapter(chosen, timeStamps || given.adapter().timeStamps()),
                console,
                new Scenario.Caster(
                        protocol == null ? given.caster().protocol() : protocol,
                        given.caster().needsGga()));
    }

    private void announce(Configuration original, Ports ports, Path file) throws IOException {
        LiveConfiguration live = new LiveConfiguration(original);
        ports.enterInto(live);
        live.write(file);
        PrintWriter out = spec.commandLine().getOut();
        out.printf("gnss %s%ncan %s%nconfig %s%n", ports.gnss(), ports.can(), file);
        if (ports.caster() != null) {
            out.println("caster " + ports.caster());
        }
        out.flush();
    }
}
