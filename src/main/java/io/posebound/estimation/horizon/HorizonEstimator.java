package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.State.BIAS;
import static io.posebound.estimation.horizon.State.EAST;
import static io.posebound.estimation.horizon.State.GYRO_SCALE;
import static io.posebound.estimation.horizon.State.NORTH;
import static io.posebound.estimation.horizon.State.SCALE;
import static io.posebound.estimation.horizon.State.UP;
import static io.posebound.estimation.horizon.State.YAW;

import io.posebound.estimation.Estimate;
import io.posebound.estimation.Evidence;
import io.posebound.estimation.Risk;
import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.estimation.Status;
import io.posebound.estimation.horizon.MotionMonitor.Cause;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Budget;
import io.posebound.interval.Cover;
import io.posebound.interval.Interval;
import io.posebound.map.RoadMap;
import io.posebound.odometry.Calibration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The robust estimator of the horizon method. Each domain rests on its horizon alone. From one solve to the next pass
 * only a guess, which excludes nothing, and which data a contradiction has made void.
 */
public final class HorizonEstimator implements Stages.Estimator<Horizon> {
    /** A guess is good enough to question map and ranges by once its domain is this small. */
    private static final double SETTLED_M = 40;

    /** A wider domain may have been cut short by the limits of the search, and is not given out. */
    private static final double WIDEST_M = Inversion.SEARCHED_M / 2;

    /** The point lies this share of the way from the likeliest state to the centre of a domain in one piece. */
    private static final double CENTRING = 0.75;

    private static final double FARTHEST_CENTRING_M = 2;

    /** The share by which each settled solve moves the bias and scales that the fit leans towards. */
    private static final double LEARNING = 0.02;

    private final Settings settings;
    private final Locator locator;
    private final MotionMonitor monitor;
    private final double[] learnt = new double[State.DIMENSIONS];
    private @Nullable Guess guess;
    private double radiusM = Double.POSITIVE_INFINITY;
    private boolean headingKnown;
    private boolean settled;
    private double validSinceS = Double.NEGATIVE_INFINITY;
    private double doubtedSinceS = Double.NaN;

    /** When the ranges contradicted a track that proved right. */
    private final List<Interval> jumpsS = new ArrayList<>();

    private Cause doubt = Cause.UNKNOWN;
    private boolean signWrong;
    private String waitingFor = "the ranges do not bound the position yet";

    private HorizonEstimator(Settings settings, @Nullable RoadMap map, Calibration hint) {
        this.settings = settings;
        this.locator = new Locator(settings, map);
        this.monitor = new MotionMonitor(settings);
        learnt[BIAS] = hint.biasRadS();
        learnt[SCALE] = hint.scale();
    }

    /** The first three stages of the method. The point estimate starts from the hint's best values. */
    public static Stages<?, ?> stages(Settings settings, @Nullable RoadMap map, Calibration hint) {
        return new Stages<Fix, Horizon>(
                epoch -> Fix.of(epoch, settings.errorModel()),
                new History(settings),
                new HorizonEstimator(settings, map, hint));
    }

    @Override
    public Estimate solve(Horizon whole, Budget budget) {
        if (whole.newest().timeS() < validSinceS) {
            return new Estimate.Absent(whole.timeS(), Status.FAULT, waitingFor);
        }
        guess = guess == null ? null : guess.atEndOf(whole);
        Estimate.Absent fault = guess == null ? null : checkMotion(whole, guess);
        if (fault != null) {
            return fault;
        }
        jumpsS.removeIf(jump -> jump.hi() < whole.fixes().get(0).timeS());
        Horizon horizon = whole.since(validSinceS).without(jumpsS);
        if (horizon.fixes().isEmpty()) {
            return startAgain(whole, Cause.RANGE_JUMP);
        }
        double risk = settings.risk() * (1 - 2 * Risk.PREDICTION_SHARE);
        Locator.Location location = locator.locate(horizon, guess, settled, learnt, risk, budget);
        if (location == null) {
            boolean mirrored = guess != null && Boolean.FALSE.equals(monitor.isSignRight(whole, guess));
            return startAgain(whole, mirrored ? Cause.YAW_SIGN : Cause.UNKNOWN);
        }
        double[] state = Places.inside(location.boxes(), location.best().state());
        radiusM = Places.radiusM(location.boxes(), state);
        headingKnown = Cover.hull(location.boxes()).width(YAW) < Math.PI / 2;
        guess = new Guess(horizon.timeS(), location.frame(), state);
        if (radiusM > WIDEST_M) {
            settled = false;
            return new Estimate.Absent(
                    whole.timeS(), validSinceS > Double.NEGATIVE_INFINITY ? Status.FAULT : Status.STARTING, waitingFor);
        }
        if (signWrong) {
            return new Estimate.Absent(whole.timeS(), Status.FAULT, Cause.YAW_SIGN.text);
        }
        settled |= headingKnown && radiusM < SETTLED_M;
        for (int axis = BIAS; settled && axis <= GYRO_SCALE; axis++) {
            learnt[axis] += LEARNING * (state[axis] - learnt[axis]);
        }
        return found(horizon, location, state, risk);
    }

    /** A fault, or null when the solve may go ahead. */
    private Estimate.@Nullable Absent checkMotion(Horizon horizon, Guess expected) {
        if (signWrong && Boolean.TRUE.equals(monitor.isSignRight(horizon, expected))) {
            signWrong = false;
            return startAgain(horizon, Cause.UNKNOWN);
        }
        Cause cause = headingKnown && radiusM < 4 * SETTLED_M ? monitor.check(horizon, expected, radiusM) : null;
        if (!Double.isNaN(doubtedSinceS) && !MotionMonitor.hasRecentRanges(horizon)) {
            // Only ranges that agree can clear the track: in a tunnel the doubt stands.
            cause = doubt;
        }
        if (cause == null) {
            if (!Double.isNaN(doubtedSinceS)) {
                jumpsS.add(Interval.of(doubtedSinceS - 2 * MotionMonitor.RECENT_S, horizon.timeS()));
            }
            doubtedSinceS = Double.NaN;
            return null;
        }
        if (Double.isNaN(doubtedSinceS)) {
            doubtedSinceS = horizon.timeS();
            doubt = cause;
        }
        return signWrong || cause == Cause.YAW_SIGN || horizon.timeS() - doubtedSinceS >= doubt.patienceS
                ? startAgain(horizon, cause)
                : new Estimate.Absent(horizon.timeS(), Status.FAULT, doubt.text);
    }

    private Estimate.Absent startAgain(Horizon horizon, Cause cause) {
        signWrong |= cause == Cause.YAW_SIGN;
        waitingFor = (signWrong ? Cause.YAW_SIGN : cause).text;
        validSinceS = horizon.timeS();
        doubtedSinceS = Double.NaN;
        guess = null;
        settled = false;
        return new Estimate.Absent(horizon.timeS(), Status.FAULT, waitingFor);
    }

    private Estimate.Found found(Horizon horizon, Locator.Location location, double[] state, double risk) {
        Box hull = Cover.hull(location.boxes());
        int places = Places.count(location.boxes());
        double[] centre = Places.centre(location.boxes());
        double e = centre[EAST] - state[EAST];
        double n = centre[NORTH] - state[NORTH];
        double share =
                places > 1 || radiusM > SETTLED_M ? 0 : Math.min(CENTRING, FARTHEST_CENTRING_M / Math.hypot(e, n));
        double[] point =
                Places.inside(location.boxes(), new double[] {state[EAST] + share * e, state[NORTH] + share * n});
        List<Box> boxes = location.boxes().stream()
                .map(b -> Box.of(
                        b.lo(EAST), b.hi(EAST), b.lo(NORTH), b.hi(NORTH), b.lo(UP), b.hi(UP), b.lo(YAW), b.hi(YAW)))
                .toList();
        boolean slipping =
                horizon.steps().stream().anyMatch(step -> step.slipping() && step.endS() > horizon.timeS() - 1);
        double wander = BackwardPass.SCALE_WANDER;
        return new Estimate.Found(
                horizon.timeS(),
                location.frame(),
                boxes,
                new Vec3(point[EAST], point[NORTH], Math.max(hull.lo(UP), Math.min(hull.hi(UP), state[UP]))),
                state[YAW],
                new Calibration(
                        hull.lo(BIAS),
                        state[BIAS],
                        hull.hi(BIAS),
                        hull.lo(SCALE) - wander,
                        state[SCALE],
                        hull.hi(SCALE) + wander),
                risk,
                location.caveat().isEmpty(),
                slipping ? "wheel slip: the speed made a step that no vehicle can" : location.caveat(),
                new Evidence(
                        horizon.newest().timeS(),
                        horizon.newest().satellites(),
                        location.best().faulty(),
                        places),
                true);
    }
}
