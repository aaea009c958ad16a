package io.posebound.cli;

import io.posebound.config.Configuration;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code posebound check}. It opens no port and sends nothing. */
@Command(name = "check", description = "Validates a configuration, its map and its DBC, and says what it understood.")
final class CheckCommand implements Runnable {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(names = "--config", required = true, paramLabel = "FILE", description = "The configuration (TOML).")
    @SuppressWarnings("NullAway.Init")
    private Path file;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        new CheckReport(Configuration.read(file)).lines().forEach(out::println);
        out.flush();
    }
}
