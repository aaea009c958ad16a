package io.posebound.benchmark;

import static io.posebound.benchmark.Figure.text;

import io.posebound.estimation.Estimate;
import io.posebound.estimation.paper.PaperMethod;
import io.posebound.interval.Box;
import io.posebound.interval.Budget;
import io.posebound.interval.Cover;
import io.posebound.interval.Workers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * One solve beside Algorithm 6 as the paper writes it. The methods have different constraints, and so different
 * solution sets. Each is therefore timed to the same distance from its own set, on the same epochs and samples.
 */
final class SolveRow {
    /** The paper's setting: no reflections, and its error model. */
    private static final String SCENARIO = """
            duration_s = 75
            [driving]
            stop_every_s = 0
            [walls]
            reflection_share = 0
            [receiver]
            bias_m = 0.5
            error_model = "gaussian"
            """;

    private static final double[] WINDOW_STARTS_S = {10, 30, 50};
    private static final double WINDOW_S = 20;
    private static final double RESOLUTION_M = 1;
    private static final double LEAST_EFFORT = 1.0 / 64;
    private static final double EFFORT_STEP = Math.sqrt(2);

    // The searches that stand for the solution sets. The paper's usual count of boxes is much the smaller.
    private static final double HORIZON_LIMIT_EFFORT = 16;
    private static final double PAPER_LIMIT_EFFORT = 64;

    /** A solve that has not reached the resolution after this long is stopped, and counts as "at least". */
    private static final double CAP_S = 3;

    /** The first solve of a series that came within the resolution, or else the one that was stopped. */
    private record Timing(double seconds, double sizeM, boolean reached) {}

    private SolveRow() {}

    static void measure(Workspace workspace, Consumer<Figure> out) throws IOException {
        Tape drive = Tape.of(workspace.drive("solve", SCENARIO).folder());
        List<Timing> horizon = new ArrayList<>();
        List<Timing> grouped = new ArrayList<>();
        List<Timing> asWritten = new ArrayList<>();
        List<Tape> windows = new ArrayList<>();
        for (double startS : WINDOW_STARTS_S) {
            windows.add(drive.window(
                    startS, startS + WINDOW_S, drive.settings().paper().positions()));
            warmUp(windows.get(windows.size() - 1));
        }
        for (Tape tape : windows) {
            double horizonLimitM = limitM(horizon(tape).solve(Budget.ofEffort(HORIZON_LIMIT_EFFORT)));
            double paperLimitM = limitM(grouped(tape).solve(Budget.ofEffort(PAPER_LIMIT_EFFORT)));
            horizon.add(leastTime(tape, SolveRow::horizon, horizonLimitM));
            grouped.add(leastTime(tape, SolveRow::grouped, paperLimitM));
            asWritten.add(leastTime(tape, SolveRow::asWritten, paperLimitM));
        }
        String baseline = "Algorithm 6, a step for each sample: " + describe(asWritten);
        out.accept(new Figure(
                "One `horizon` solve to 1 m",
                beside(horizon, asWritten),
                baseline,
                "≥ 50 times faster",
                reached(horizon) && speedUp(horizon, asWritten) >= 50));
        out.accept(new Figure("One `paper` solve to 1 m", beside(grouped, asWritten), "the same"));
    }

    private static void warmUp(Tape tape) {
        horizon(tape).solve(Budget.ofEffort(4));
        grouped(tape).solve(Budget.ofEffort(4));
        asWritten(tape).solve(Budget.ofEffort(0.25));
    }

    /** As in service, the solve of a second earlier tells the search where to look first. */
    private static Tape.Cursor<?, ?> horizon(Tape tape) {
        Tape.Cursor<?, ?> cursor = tape.start(tape.horizon(tape.map()));
        cursor.advanceTo(tape.endS() - 1).solve(Budget.ofEffort(1));
        return cursor.advanceTo(tape.endS());
    }

    private static Tape.Cursor<?, ?> grouped(Tape tape) {
        return tape.start(PaperMethod.stages(tape.settings(), tape.map())).advanceTo(tape.endS());
    }

    private static Tape.Cursor<?, ?> asWritten(Tape tape) {
        return tape.start(PaperMethod.stagesAsWritten(tape.settings(), tape.map()))
                .advanceTo(tape.endS());
    }

    /** Raises the effort, with new stages each time, until one solve comes within the resolution of the limit. */
    private static Timing leastTime(Tape tape, Function<Tape, Tape.Cursor<?, ?>> method, double limitM) {
        for (double effort = LEAST_EFFORT; ; effort *= EFFORT_STEP) {
            Tape.Cursor<?, ?> cursor = method.apply(tape);
            long startNs = System.nanoTime();
            Tape.Solve solve =
                    cursor.solve(new Budget(effort, () -> System.nanoTime() - startNs > CAP_S * 1e9, Workers.CALLER));
            boolean reached = sizeM(solve) <= limitM + RESOLUTION_M;
            if (reached || solve.seconds() >= CAP_S || effort > PAPER_LIMIT_EFFORT) {
                return new Timing(solve.seconds(), sizeM(solve), reached);
            }
        }
    }

    private static double limitM(Tape.Solve solve) throws IOException {
        if (solve.estimate() instanceof Estimate.Found) {
            return sizeM(solve);
        }
        throw new IOException("a method found no domain: " + solve.estimate());
    }

    /** Half the diagonal of the domain's horizontal hull, which does not depend on a point estimate. */
    private static double sizeM(Tape.Solve solve) {
        if (solve.estimate() instanceof Estimate.Found found) {
            Box hull = Cover.hull(found.boxes());
            return Math.hypot(hull.width(Estimate.Found.EAST), hull.width(Estimate.Found.NORTH)) / 2;
        }
        return Double.POSITIVE_INFINITY;
    }

    private static String beside(List<Timing> timings, List<Timing> baseline) {
        String bound = reached(baseline) ? "" : "at least ";
        return describe(timings)
                + (reached(timings) ? text("; %s%.1f times faster", bound, speedUp(timings, baseline)) : "");
    }

    private static String describe(List<Timing> timings) {
        return text(
                "%s%.1f ms (size %.1f m)",
                reached(timings) ? "" : "at least ",
                1e3 * mean(timings, Timing::seconds),
                mean(timings, Timing::sizeM));
    }

    private static double speedUp(List<Timing> timings, List<Timing> baseline) {
        return mean(baseline, Timing::seconds) / mean(timings, Timing::seconds);
    }

    private static boolean reached(List<Timing> timings) {
        return timings.stream().allMatch(Timing::reached);
    }

    private static double mean(List<Timing> timings, ToDoubleFunction<Timing> value) {
        return timings.stream().mapToDouble(value).average().orElseThrow();
    }
}
