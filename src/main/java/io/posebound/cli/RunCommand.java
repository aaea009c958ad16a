package io.posebound.cli;

import io.posebound.config.Configuration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code posebound run}. */
@Command(
        name = "run",
        description = "Runs the daemon: reads the receiver and the bus, and sends poses over UDP until it is stopped.")
final class RunCommand implements Callable<Integer> {
    @Option(names = "--config", required = true, paramLabel = "FILE", description = "The configuration.")
    private Path configuration = Path.of("");

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Shutdown shutdown = Shutdown.install()) {
            return new Daemon(Configuration.read(configuration)).run(shutdown);
        }
    }
}
