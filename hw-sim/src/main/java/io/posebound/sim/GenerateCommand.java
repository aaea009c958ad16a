package io.posebound.sim;

import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code hw-sim generate}. */
@Command(name = "generate", description = "Writes a drive folder from a seeded scenario.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class GenerateCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "SCENARIO", description = "A TOML file, or a built-in name such as demo.")
    Path name;

    @Parameters(index = "1", paramLabel = "DRIVE", description = "The folder to write: new, empty or generated before.")
    Path folder;

    @Option(names = "--seed", paramLabel = "N", description = "Replaces the scenario's seed.")
    @Nullable
    Long seed;

    @Override
    public Integer call() throws IOException {
        Scenario scenario = seed == null ? Scenarios.read(name) : Scenarios.read(name, seed);
        DriveWriter.write(scenario, folder);
        spec.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        "%s: %.0f s, seed %d%n",
                        folder,
                        scenario.durationS(),
                        scenario.dice().seed());
        return 0;
    }
}
