package io.posebound.benchmark;

import static io.posebound.benchmark.Figure.text;

import io.posebound.config.Configuration;
import io.posebound.estimation.Estimate;
import io.posebound.interval.Budget;
import io.posebound.map.GridCity;
import io.posebound.map.MapBenchmark;
import io.posebound.map.MapSource;
import io.posebound.map.RoadMap;
import io.posebound.map.read.MapReader;
import io.posebound.pipeline.WorkerPool;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.openjdk.jmh.results.RunResult;

/** How the default estimator's solve scales: with a second worker, and with a map a hundred times as large. */
final class ScalingRows {
    private static final int SMALL_MAP_FACETS = 10_000;
    private static final int LARGE_MAP_FACETS = 1_000_000;

    // A solve each second. Those of the warm-up compile the code while the horizon fills.
    private static final int FIRST_SOLVE_S = 30;
    private static final int FIRST_TIMED_S = 60;
    private static final int END_S = 100;
    private static final int TIMED_PASSES = 4;

    private static final String CITY_SCENARIO = """
            duration_s = %d
            [map]
            file = "city.geojson"
            """.formatted(END_S);

    /** One of two ways to solve the same horizons. */
    private static final class Side {
        private final Tape.Cursor<?, ?> cursor;
        private final Budget budget;
        private double totalS;
        private int domains;

        Side(Tape tape, RoadMap map, Budget budget) {
            this.cursor = tape.start(tape.horizon(map));
            this.budget = budget;
        }

        void solveAt(int timeS) {
            Tape.Solve solve = cursor.advanceTo(timeS).solve(budget);
            if (timeS >= FIRST_TIMED_S) {
                totalS += solve.seconds();
                domains += solve.estimate() instanceof Estimate.Found ? 1 : 0;
            }
        }

        double meanMs() {
            return 1e3 * totalS / (END_S - FIRST_TIMED_S);
        }
    }

    private ScalingRows() {}

    static void workers(Workspace workspace, Consumer<Figure> out) throws IOException {
        Tape tape = Tape.of(workspace.drive("canyon").folder());
        RoadMap map = tape.map();
        try (WorkerPool pool = new WorkerPool(2)) {
            double oneMs = 0;
            double twoMs = 0;
            // The first passes do not count: the compiler is still at work, on the core that the second worker needs.
            for (int pass = -2; pass < TIMED_PASSES; pass++) {
                Side one = new Side(tape, map, Budget.ofEffort(1));
                Side two = new Side(tape, map, new Budget(1, () -> false, pool));
                takeTurns(one, two);
                oneMs += pass < 0 ? 0 : one.meanMs() / TIMED_PASSES;
                twoMs += pass < 0 ? 0 : two.meanMs() / TIMED_PASSES;
            }
            double speedUp = oneMs / twoMs;
            out.accept(new Figure(
                    "One solve on two workers",
                    text("%.1f ms; %.2f times faster", twoMs, speedUp),
                    text("one worker: %.1f ms", oneMs),
                    "≥ 1.7 times faster",
                    speedUp >= 1.7));
        }
    }

    static void map(Workspace workspace, Consumer<Figure> out) throws IOException {
        load(out);
        GridCity.write(workspace.folder("").resolve("city.geojson"), SMALL_MAP_FACETS);
        Workspace.Drive drive = workspace.drive("city", CITY_SCENARIO);
        Tape tape = Tape.of(drive.folder());
        Side small = new Side(tape, tape.map(), Budget.ofEffort(1));
        Side large = new Side(tape, largeCity(drive), Budget.ofEffort(1));
        takeTurns(small, large);
        double ratio = large.meanMs() / small.meanMs();
        out.accept(new Figure(
                "One solve on a million facets",
                text("%.1f ms; %.2f times as long", large.meanMs(), ratio),
                text("ten thousand: %.1f ms", small.meanMs()),
                "≤ 1.2 times as long",
                ratio <= 1.2));
    }

    private static void load(Consumer<Figure> out) throws IOException {
        Map<String, RunResult> loads = Kernels.run(Kernels.options().include(Kernels.MAP_LOAD));
        String label = MapBenchmark.class.getSimpleName() + ".load facets=";
        RunResult small = loads.get(label + SMALL_MAP_FACETS);
        RunResult large = loads.get(label + LARGE_MAP_FACETS);
        double loadS = large.getPrimaryResult().getScore();
        out.accept(new Figure(
                "Loading a million facets",
                text("%.1f s", loadS),
                text("ten thousand: %.1f s", small.getPrimaryResult().getScore()),
                "≤ 10 s",
                loadS <= 10));
        out.accept(new Figure(
                "Heap that they keep",
                text("%.0f MB", keptMegabytes(large)),
                text("ten thousand: %.1f MB", keptMegabytes(small))));
    }

    private static double keptMegabytes(RunResult load) {
        return load.getSecondaryResults().get("keptMegabytes").getScore();
    }

    /** Read with the drive's own settings, in place of the small city, which is its centre. */
    private static RoadMap largeCity(Workspace.Drive drive) throws IOException {
        MapSource source = Configuration.read(drive.configuration()).map().orElseThrow();
        GridCity.write(source.file(), LARGE_MAP_FACETS);
        return MapReader.read(source);
    }

    /** Each goes first every other time, so that neither gains from caches or from a quiet spell of the machine. */
    private static void takeTurns(Side first, Side second) throws IOException {
        for (int timeS = FIRST_SOLVE_S; timeS < END_S; timeS++) {
            (timeS % 2 == 0 ? first : second).solveAt(timeS);
            (timeS % 2 == 0 ? second : first).solveAt(timeS);
        }
        if (Math.min(first.domains, second.domains) < END_S - FIRST_TIMED_S) {
            throw new IOException("a timed solve found no domain");
        }
    }
}
