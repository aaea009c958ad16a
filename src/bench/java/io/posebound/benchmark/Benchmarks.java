package io.posebound.benchmark;

import io.posebound.cli.Commands;
import io.posebound.input.InputException;
import io.posebound.input.Names;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The entry point of {@code bin/benchmark}. */
@Command(
        name = "benchmark",
        description = "Measures speed and memory, and prints each figure beside its baseline and its target.",
        mixinStandardHelpOptions = true,
        versionProvider = Commands.class)
public final class Benchmarks implements Callable<Integer> {
    private static final String LONG_DAY = "long-day";

    /** Measures, and hands each figure over as soon as it is known. */
    private interface Row {
        void measure(Consumer<Figure> out) throws IOException, InterruptedException;
    }

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @Parameters(
            paramLabel = "NAME",
            description = "solve, workers, replay, latency, gaps, bus, memory, start, map, kernels or long-day."
                    + " Default: all but long-day.")
    private List<String> names = List.of();

    @Option(
            names = "--drives",
            paramLabel = "FOLDER",
            description = "A drive folder, or a folder of them, to replay in place of the simulated drive.")
    private @Nullable Path drives;

    private Benchmarks() {}

    public static void main(String[] args) {
        System.exit(Commands.of(new Benchmarks()).execute(args));
    }

    /** A missed target is a result. Only a row that could not be measured is a failure. */
    @Override
    public Integer call() throws IOException, InterruptedException {
        Workspace workspace = new Workspace();
        Map<String, Row> rows = rows(workspace, drives == null ? List.of() : ReplayRows.drivesIn(drives));
        List<String> chosen = chosen(List.copyOf(rows.keySet()));
        PrintWriter out = spec.commandLine().getOut();
        out.printf(
                "%d cores, %s %s%n%n%s%n",
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("java.vm.name"),
                System.getProperty("java.version"),
                Figure.HEADER);
        boolean failed = false;
        for (String name : chosen) {
            try {
                rows.get(name).measure(figure -> out.println(figure.markdown(name)));
            } catch (IOException | InputException e) {
                spec.commandLine().getErr().println("benchmark: " + name + " failed: " + e.getMessage());
                workspace.keep();
                failed = true;
            }
        }
        return failed ? CommandLine.ExitCode.SOFTWARE : CommandLine.ExitCode.OK;
    }

    private static Map<String, Row> rows(Workspace workspace, List<Path> recorded) {
        LiveRows live = new LiveRows(workspace);
        Map<String, Row> rows = new LinkedHashMap<>();
        rows.put("solve", out -> SolveRow.measure(workspace, out));
        rows.put("workers", out -> ScalingRows.workers(workspace, out));
        rows.put("replay", out -> ReplayRows.speed(workspace, recorded, out));
        rows.put("latency", live::latency);
        rows.put("gaps", live::gaps);
        rows.put("bus", live::bus);
        rows.put("memory", live::memory);
        rows.put("start", live::start);
        rows.put("map", out -> ScalingRows.map(workspace, out));
        rows.put("kernels", Kernels::measure);
        rows.put(LONG_DAY, out -> ReplayRows.longDay(workspace, out));
        return rows;
    }

    private List<String> chosen(List<String> known) {
        for (String name : names) {
            if (!known.contains(name)) {
                throw new InputException("there is no row " + Names.quote(name), Names.remedy(name, known));
            }
        }
        return names.isEmpty()
                ? known.stream().filter(name -> !name.equals(LONG_DAY)).toList()
                : names.stream().distinct().toList();
    }
}
