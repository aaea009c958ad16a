package io.posebound.estimation.horizon.monitor;

import io.posebound.estimation.horizon.fit.Fit;
import io.posebound.estimation.horizon.fit.Starts;
import io.posebound.estimation.horizon.history.Horizon;
import io.posebound.estimation.horizon.history.Run;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Problem;

/** Fits a horizon as it would be if a reading had the wrong sign, and tells which account is likelier. */
public final class Rivals {
    /** No vehicle rolls further than this against its gear, or needs more to show which way it goes. */
    private static final double LONGEST_RUN_M = 80;

    private static final double SHORTEST_RUN_M = 0.3;
    private static final int ROUNDS = 2;

    /** By how much an account must be likelier to be taken up. */
    private static final double DIRECTION_GAIN = 6;

    private static final double SIGN_GAIN = 20;
    private static final double LEAST_SWEEP_RAD = 0.3;

    /** What the data say of a reading's sign. */
    public enum Sign {
        RIGHT,
        WRONG,
        OPEN
    }

    private Rivals() {}

    /** Of the speed in the newest run, given a fit of the track before it. */
    public static Sign direction(Problem problem, Fit before) {
        Horizon horizon = problem.horizon();
        Run run = horizon.run();
        if (run.forward()
                || run.pathM() < SHORTEST_RUN_M
                || run.pathM() > LONGEST_RUN_M
                || !before.track().knowsHeading()
                || horizon.newest().epoch() == null) {
            return Sign.OPEN;
        }
        double asRead = costIfDirected(problem, before, false);
        double gain = asRead - costIfDirected(problem, before, true);
        return judge(gain, DIRECTION_GAIN);
    }

    /** Of the yaw rate. */
    public static Sign yaw(Problem problem) {
        if (problem.nodes().stream().mapToDouble(node -> node.leg().sweepRad()).sum() < LEAST_SWEEP_RAD) {
            return Sign.OPEN;
        }
        Fit mirrored = Fit.fromNothing(problem.with(problem.horizon().mirrored()));
        return judge(Fit.fromNothing(problem).cost() - mirrored.cost(), SIGN_GAIN);
    }

    private static double costIfDirected(Problem problem, Fit before, boolean reversed) {
        Horizon horizon = problem.horizon();
        Problem directed = problem.with(
                horizon.directed(reversed, problem.settings().odometry().yawFromWheels()));
        CandidateTrack start = Starts.after(before.track(), horizon.run().sinceS(), directed);
        return start == null
                ? Double.NaN
                : Fit.from(start, Fit.WITHOUT_MAP, ROUNDS).cost();
    }

    private static Sign judge(double gain, double needed) {
        return gain > needed ? Sign.WRONG : gain < -needed ? Sign.RIGHT : Sign.OPEN;
    }
}
