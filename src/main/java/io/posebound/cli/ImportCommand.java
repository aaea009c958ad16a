package io.posebound.cli;

import io.posebound.importing.Importer;
import io.posebound.input.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code posebound import}. */
@Command(
        name = "import",
        description = "Makes a drive folder from a receiver's log and a CAN log, and finds the offset of their clocks.")
final class ImportCommand implements Callable<Integer> {
    private static final double MOST_OFFSET_S = 4e9;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--gnss",
            required = true,
            arity = "1..*",
            paramLabel = "FILE",
            description = "SBF, or RINEX 2, 3 or 4 observation and navigation files. Packed or not.")
    private List<Path> gnss = new ArrayList<>();

    @Option(
            names = "--can",
            required = true,
            paramLabel = "FILE",
            description = "candump, Vector ASC or SavvyCAN CSV. Packed or not.")
    private Path can = Path.of("");

    @Option(names = "--out", required = true, paramLabel = "DRIVE", description = "The folder to make.")
    private Path out = Path.of("");

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A configuration to copy, with its map and DBC file.")
    private @Nullable Path configuration;

    @Option(names = "--dbc", paramLabel = "FILE", description = "A DBC file to copy.")
    private @Nullable Path dbc;

    @Option(
            names = "--offset",
            paramLabel = "SECONDS",
            description = "What to add to each CAN stamp to get Unix UTC. Default: found from the speed.")
    private @Nullable BigDecimal offsetS;

    @Override
    public Integer call() throws IOException {
        if (offsetS != null && Math.abs(offsetS.doubleValue()) > MOST_OFFSET_S) {
            throw new InputException("--offset is " + offsetS, "Give it in seconds");
        }
        Long offsetNanos = offsetS == null ? null : offsetS.scaleByPowerOfTen(9).longValue();
        List<String> lines;
        try (Steps steps = new Steps(spec.commandLine().getErr())) {
            lines = new Importer(gnss, can, configuration, dbc, offsetNanos).writeTo(out, steps);
        }
        PrintWriter text = spec.commandLine().getOut();
        lines.forEach(text::println);
        text.println("Next: posebound "
                + (configuration == null
                        ? "calibrate " + out + " --out car.toml"
                        : "replay " + out + " --out poses.jsonl"));
        text.flush();
        return CommandLine.ExitCode.OK;
    }
}
