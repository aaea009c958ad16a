package io.posebound.sim;

import io.posebound.cli.Commands;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code hw-sim}. */
@Command(
        name = "hw-sim",
        description = "Simulates a vehicle, its GNSS receiver and its CAN adapter, to try posebound without them.",
        mixinStandardHelpOptions = true,
        versionProvider = Commands.class,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {DemoCommand.class, GenerateCommand.class, PlayCommand.class, CampaignCommand.class})
public final class HwSim {
    private HwSim() {}

    static CommandLine commandLine() {
        return Commands.of(new HwSim());
    }

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }
}
