package io.posebound.estimation.horizon.fit;

import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Fits one horizon after another, each from the last fit. That saves work, and no result depends on it for its risk.
 */
public final class Follower {
    private static final int ROUNDS = 3;

    /** A fit from nothing challenges the followed one this often, and more often while that is young. */
    private static final double CHALLENGE_S = 40;

    private static final double CHALLENGE_SHARE = 0.5;

    private final double biasRadS;
    private @Nullable Fit last;
    private double bornS;
    private double challengeS;

    /** A fit from nothing starts from this bias of the gyro. */
    public Follower(double biasRadS) {
        this.biasRadS = biasRadS;
    }

    public @Nullable Fit last() {
        return last;
    }

    public void keep(Fit fit) {
        last = fit;
    }

    public void forget() {
        last = null;
    }

    /** The last fit up to a time, carried on by the odometry; null if there is none that suits the problem. */
    public @Nullable CandidateTrack foretell(Problem problem, double untilS) {
        return last == null || !last.problem().frame().equals(problem.frame())
                ? null
                : Starts.after(last.track(), untilS, problem);
    }

    /** Without the map, from {@code start}, or from nothing. */
    public Fit fit(Problem problem, @Nullable CandidateTrack start) {
        double nowS = problem.horizon().newest().timeS();
        Fit fit = start == null ? null : Fit.from(start, Fit.WITHOUT_MAP, ROUNDS);
        bornS = fit == null ? nowS : bornS;
        if (fit == null || !Double.isFinite(fit.cost()) || nowS >= challengeS) {
            Fit fresh = Fit.fromNothing(problem, biasRadS);
            challengeS = nowS + Math.min(CHALLENGE_S, CHALLENGE_SHARE * (nowS - bornS));
            fit = fit != null
                            && (fit.cost() <= fresh.cost() + 1
                                    || (fit.track().knowsHeading()
                                            && !fresh.track().knowsHeading()))
                    ? fit
                    : fresh;
        }
        last = fit;
        return fit;
    }
}
