package io.posebound.pipeline;

import io.posebound.estimation.Estimate;
import io.posebound.estimation.Status;
import io.posebound.interval.Budget;
import io.posebound.interval.Workers;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.MotionSample;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The horizon manager and the robust estimator, with the rule for when to solve. One thread drives it. */
final class EstimatorStage {
    /** Eight seconds of samples at 1 kHz. One lost to overflow is a gap in the odometry, which widens the domain. */
    final Channel<MotionSample> samples = new Channel<>(8192);

    /** A fix lost to overflow is a constraint less. */
    final Channel<Era.Fix<?>> fixes = new Channel<>(1024);

    final SolveTimes times = new SolveTimes();

    private final Supplier<@Nullable Era<?, ?>> currentEra;
    private final Workers workers;
    private final double effort;
    private @Nullable Era<?, ?> era;
    private boolean starting = true;
    private boolean newFix;
    private double periodS = Schedule.SOLVE_PERIOD_S;
    private double speedMps;
    private double lastSolveS = Double.NEGATIVE_INFINITY;
    private volatile @Nullable Calibration learnt;

    EstimatorStage(Supplier<@Nullable Era<?, ?>> currentEra, Workers workers, double effort) {
        this.effort = effort;
        this.currentEra = currentEra;
        this.workers = workers;
    }

    /** The calibration of the newest estimate. Any thread may ask. */
    @Nullable
    Calibration learnt() {
        return learnt;
    }

    /** When the next solve is due, unless a fix comes that brings it forward. */
    double dueS() {
        return lastSolveS + (starting && newFix ? Math.min(periodS, Schedule.FIRST_SOLVE_PERIOD_S) : periodS);
    }

    /**
     * Takes in what is queued, and solves if that is due.
     *
     * @param deadlineS how long a solve may take; infinite for a result that does not depend on the machine
     */
    Era.@Nullable Result step(double nowS, double deadlineS) {
        Era<?, ?> current = currentEra.get();
        if (current == null) {
            samples.drain(unused -> {});
            lastSolveS = nowS;
            return null;
        }
        if (!current.equals(era)) {
            era = current;
            starting = true;
        }
        samples.drain(sample -> {
            current.addSample(sample);
            speedMps = Math.abs(sample.speedMps());
        });
        fixes.drain(fix -> {
            fix.addToHorizon();
            newFix = true;
        });
        if (nowS < dueS()) {
            return null;
        }
        long startNs = System.nanoTime();
        Function<Budget, Era.Result> solve = current.prepare();
        lastSolveS = nowS;
        if (solve == null) {
            periodS = Schedule.RETRY_S;
            return null;
        }
        newFix = false;
        periodS = Math.max(
                Schedule.SHORTEST_SOLVE_PERIOD_S,
                Math.min(Schedule.SOLVE_PERIOD_S, Schedule.SOLVE_DISTANCE_M / speedMps));
        return solve(solve, startNs, deadlineS);
    }

    private Era.Result solve(Function<Budget, Era.Result> solve, long startNs, double deadlineS) {
        Era.Result result = solve.apply(new Budget(effort, () -> secondsSince(startNs) > deadlineS, workers));
        double durationS = secondsSince(startNs);
        times.record(durationS, durationS > deadlineS);
        if (result.estimate() instanceof Estimate.Found found) {
            learnt = found.calibration();
        }
        starting = result.estimate() instanceof Estimate.Absent absent && absent.status() == Status.STARTING;
        return result;
    }

    private static double secondsSince(long startNs) {
        return (System.nanoTime() - startNs) / 1e9;
    }
}
