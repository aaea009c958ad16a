package io.posebound.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code posebound}. */
@Command(
        name = "posebound",
        description = "A vehicle's pose, with a domain that holds the true pose at a stated risk.",
        mixinStandardHelpOptions = true,
        versionProvider = Commands.class,
        scope = CommandLine.ScopeType.INHERIT)
public final class Main {
    private Main() {}

    /** The command line with all its commands. */
    public static CommandLine commandLine() {
        CommandLine root = new CommandLine(new Main());
        for (String name : List.of("Run", "Replay", "Fix", "Check", "Listen", "Evaluate", "Map")) {
            try {
                root.addSubcommand(Class.forName("io.posebound.cli." + name + "Command"));
            } catch (ClassNotFoundException e) {
                root.getCommandSpec().usageMessage();
            }
        }
        return Commands.of(root.getCommandSpec());
    }

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }
}
