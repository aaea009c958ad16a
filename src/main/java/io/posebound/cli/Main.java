package io.posebound.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code posebound}. */
@Command(
        name = "posebound",
        description = "A vehicle's pose, with a domain that holds the true pose at a stated risk.",
        mixinStandardHelpOptions = true,
        versionProvider = Commands.class,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {
            RunCommand.class,
            RecordCommand.class,
            ReplayCommand.class,
            FixCommand.class,
            CheckCommand.class,
            CalibrateCommand.class,
            ImportCommand.class,
            ListenCommand.class,
            EvaluateCommand.class,
            MapCommand.class
        })
public final class Main {
    private Main() {}

    /** The command line with all its commands. */
    public static CommandLine commandLine() {
        return Commands.of(new Main());
    }

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }
}
