package io.posebound.benchmark;

import static io.posebound.benchmark.Figure.text;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks of the build, each in a JVM of its own. */
final class Kernels {
    /** It belongs to the row of the large map. */
    static final String MAP_LOAD = "MapBenchmark\\.load$";

    private static final TimeValue ITERATION = TimeValue.milliseconds(500);

    /** A kernel whose label holds a key has its baseline under the label with the value in its place. */
    private static final Map<String, String> BASELINES = Map.of(
            "rangeOutward", "rangeUnrounded",
            "rangeInterval", "rangeUnrounded",
            "cosineOutward", "cosineInterval",
            "facets=1000000", "facets=10000");

    private Kernels() {}

    static void measure(Consumer<Figure> out) throws IOException {
        Map<String, RunResult> results =
                run(options().exclude(MAP_LOAD).warmupTime(ITERATION).measurementTime(ITERATION));
        Map<String, String> baselines = new LinkedHashMap<>();
        Set<String> shownAsBaseline = new LinkedHashSet<>();
        for (String label : results.keySet()) {
            BASELINES.forEach((own, other) -> {
                RunResult baseline = results.get(label.replace(own, other));
                if (label.contains(own) && baseline != null) {
                    baselines.put(label, "`" + other + "`: " + score(baseline));
                    shownAsBaseline.add(label.replace(own, other));
                }
            });
        }
        results.forEach((label, result) -> {
            if (!shownAsBaseline.contains(label)) {
                out.accept(new Figure("`" + label + "`", score(result), baselines.getOrDefault(label, "")));
            }
        });
    }

    static ChainedOptionsBuilder options() {
        return new OptionsBuilder().verbosity(VerboseMode.SILENT).shouldFailOnError(true);
    }

    /** The results, by labels of the form {@code Class.method parameter=value}. */
    static Map<String, RunResult> run(ChainedOptionsBuilder options) throws IOException {
        Map<String, RunResult> results = new LinkedHashMap<>();
        try {
            new Runner(options.build()).run().forEach(result -> results.put(label(result.getParams()), result));
        } catch (RunnerException e) {
            throw new IOException("JMH: " + e, e);
        }
        return results;
    }

    private static String label(BenchmarkParams params) {
        StringBuilder label = new StringBuilder(params.getBenchmark().replaceFirst("^[a-z.]+", ""));
        params.getParamsKeys()
                .forEach(key -> label.append(' ').append(key).append('=').append(params.getParam(key)));
        return label.toString();
    }

    private static String score(RunResult result) {
        return text(
                "%.1f %s",
                result.getPrimaryResult().getScore(), result.getPrimaryResult().getScoreUnit());
    }
}
