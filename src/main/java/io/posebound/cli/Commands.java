package io.posebound.cli;

import io.posebound.input.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import picocli.CommandLine;

/** What all commands share: the version, and the exit status for each kind of failure. */
public final class Commands implements CommandLine.IVersionProvider {
    /** A command line that exits with 2 for bad usage or input and with 1 for any other failure. */
    public static CommandLine of(Object command) {
        return new CommandLine(command)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, line, parsed) -> {
                    String name = line.getCommandSpec().root().name();
                    if (failure instanceof InputException) {
                        line.getErr().println(name + ": " + failure.getMessage());
                        return CommandLine.ExitCode.USAGE;
                    }
                    if (failure instanceof IOException || failure instanceof UncheckedIOException) {
                        line.getErr().println(name + ": " + failure.getMessage());
                    } else {
                        failure.printStackTrace(line.getErr());
                    }
                    return CommandLine.ExitCode.SOFTWARE;
                });
    }

    @Override
    public String[] getVersion() throws IOException {
        Properties properties = new Properties();
        try (InputStream in = Commands.class.getResourceAsStream("/io/posebound/version.properties")) {
            properties.load(Objects.requireNonNull(in));
        }
        return new String[] {"posebound " + properties.getProperty("version")};
    }
}
