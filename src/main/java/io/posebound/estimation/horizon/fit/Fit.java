package io.posebound.estimation.horizon.fit;

import io.posebound.estimation.horizon.algebra.NormalEquations;
import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.PlanarRow;
import io.posebound.estimation.horizon.algebra.Row;
import io.posebound.estimation.horizon.algebra.Spread;
import io.posebound.estimation.horizon.constraint.Constraint;
import io.posebound.estimation.horizon.constraint.OdometryConstraint;
import io.posebound.estimation.horizon.constraint.RangeConstraint;
import io.posebound.estimation.horizon.constraint.RateConstraint;
import io.posebound.estimation.horizon.constraint.SensorConstraint;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Problem;
import io.posebound.estimation.horizon.track.Unknowns;
import java.util.List;

/**
 * The likeliest track near some start, and the curvature of its cost. The curvature is no domain: the inversion uses it
 * only for what the odometry makes nearly Gaussian.
 */
public record Fit(CandidateTrack track, List<Constraint> constraints, NormalEquations equations) {
    /** A step that gains less than this ends a fit. */
    private static final double SETTLED = 0.1;

    private static final double FIRST_BLUR_M = 50;
    private static final double LAST_BLUR_M = 1.5;
    private static final int ROUNDS_FROM_NOTHING = 6;

    /** A heading is taken up when it is this certain, and given up when it is less certain than that. */
    private static final double FOUND_SIGMA_RAD = 0.13;

    private static final double LOST_SIGMA_RAD = 0.25;

    /** The constraints of satellites and odometry, which every fit has. */
    public static final List<Constraint> WITHOUT_MAP =
            List.of(new SensorConstraint(), new OdometryConstraint(), new RangeConstraint(), new RateConstraint());

    /** From no more than each epoch's rough place. */
    public static Fit fromNothing(Problem problem) {
        return fromNothing(problem, 0);
    }

    static Fit fromNothing(Problem problem, double biasRadS) {
        CandidateTrack track = Starts.rough(problem, biasRadS);
        NormalEquations equations = problem.unknowns().newEquations();
        for (double blurM = FIRST_BLUR_M; blurM > LAST_BLUR_M; blurM *= 0.65) {
            sum(equations, track, WITHOUT_MAP, blurM, false);
            equations.step(track.values());
        }
        Starts.findClocks(track, node -> true);
        return from(track, WITHOUT_MAP, ROUNDS_FROM_NOTHING);
    }

    /** Improves a track in place, by up to so many steps. */
    public static Fit from(CandidateTrack track, List<Constraint> constraints, int rounds) {
        Fit fit = new Fit(track, constraints, track.problem().unknowns().newEquations());
        fit.settle(rounds);
        boolean knew = track.knowsHeading();
        fit.judgeHeading();
        if (track.knowsHeading() != knew) {
            fit.settle(ROUNDS_FROM_NOTHING);
        }
        return fit;
    }

    public Problem problem() {
        return track.problem();
    }

    public double cost() {
        return equations.cost();
    }

    public double sigma(Row quantity) {
        return Math.sqrt(equations.variance(quantity));
    }

    public Spread spread(PlanarRow vector) {
        return Spread.of(equations.covariance(vector.along(Planar.ONE), vector.along(Planar.ONE.left())));
    }

    /** The largest standard deviation of the newest position. */
    public double positionSigmaM() {
        return spread(track.reference(problem().newest())).largestSigma();
    }

    private void settle(int rounds) {
        double gain = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds && gain > SETTLED; round++) {
            sum(equations, track, constraints, 0, false);
            gain = equations.step(track.values());
        }
        sum(equations, track, constraints, 0, true);
    }

    private void judgeHeading() {
        int newest = problem().newest();
        Planar heading = track.pair(newest, Unknowns.HEADING);
        double sigmaRad = spread(new PlanarRow().byPair(problem().unknowns().of(newest, Unknowns.HEADING), Planar.ONE))
                .largestSigma();
        boolean known = track.knowsHeading()
                ? sigmaRad < LOST_SIGMA_RAD
                : sigmaRad < FOUND_SIGMA_RAD && Math.abs(heading.norm() - 1) < 0.1 + 2.5 * sigmaRad;
        track.setHeadingSigmaRad(known ? sigmaRad : Double.POSITIVE_INFINITY);
    }

    private static void sum(
            NormalEquations equations,
            CandidateTrack track,
            List<Constraint> constraints,
            double blurM,
            boolean spread) {
        equations.clear(spread);
        for (Constraint constraint : constraints) {
            constraint.addTo(equations, track, blurM);
        }
        equations.factor();
    }
}
