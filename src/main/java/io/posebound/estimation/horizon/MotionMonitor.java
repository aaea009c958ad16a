package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.State.BIAS;
import static io.posebound.estimation.horizon.State.EAST;
import static io.posebound.estimation.horizon.State.NORTH;
import static io.posebound.estimation.horizon.State.YAW;

import io.posebound.estimation.Settings;
import io.posebound.odometry.MotionStep;
import org.jspecify.annotations.Nullable;

/**
 * Looks for contradictions between the ranges and the odometry before they empty the domain, and names their likely
 * cause. It compares fits without the map, and can only withdraw a domain.
 */
final class MotionMonitor {
    /** The newest ranges are those of so much time. */
    static final double RECENT_S = 2.5;

    /** They contradict the track when they are e to this power likelier elsewhere, outside the last domain. */
    private static final double STRAIN = 25;

    /** The sign of the yaw rate shows in a corner of at least this, within so much time. */
    private static final double TELLING_TURN_RAD = Math.toRadians(30);

    private static final double CORNER_S = 15;

    /** What may have broken. */
    enum Cause {
        WHEEL_SLIP("the ranges put the vehicle elsewhere along its track: wheel slip, or a wrong speed", 3),
        RANGE_JUMP("the ranges jumped away from the odometry", 20),
        YAW_SIGN("the ranges turn against the yaw rate: check its sign", 0),
        UNKNOWN("the ranges contradict the odometry", 0);

        final String text;

        /** How long the contradiction is waited out before the older track is given up. */
        final double patienceS;

        Cause(String text, double patienceS) {
            this.text = text;
            this.patienceS = patienceS;
        }
    }

    private final Settings settings;

    MotionMonitor(Settings settings) {
        this.settings = settings;
    }

    /** Whether there are ranges new enough for {@link #check} to judge by. */
    static boolean hasRecentRanges(Horizon horizon) {
        return horizon.newest().timeS() >= horizon.timeS() - RECENT_S;
    }

    /** Null when the newest ranges agree with a guess at the end of the horizon, to within a radius. */
    @Nullable
    Cause check(Horizon horizon, Guess guess, double radiusM) {
        if (!hasRecentRanges(horizon)) {
            return null;
        }
        double sinceS = horizon.timeS() - RECENT_S;
        Inversion recent = setUp(horizon.since(sinceS), guess);
        PointFit fit = recent.fit(null, guess.state());
        double[] expected = recent.stateOf(guess);
        double strain = fit.costAt(expected, radiusM / 4);
        double[] found = fit.from(expected, 2 * radiusM).state();
        strain -= fit.costAt(found, radiusM / 4);
        double e = found[EAST] - expected[EAST];
        double n = found[NORTH] - expected[NORTH];

        if (strain < STRAIN || Math.hypot(e, n) < radiusM) {
            return null;
        }
        double drivenM = horizon.since(sinceS).pathM();
        // A mirrored corner shows soon after it, and takes the track away at no more than twice the speed.
        boolean gradual = Math.hypot(e, n) < 2 * (radiusM + drivenM);
        if (gradual
                && hasTurnedWithin(horizon, 2 * (radiusM + drivenM))
                && Boolean.FALSE.equals(isSignRight(horizon, guess))) {
            return Cause.YAW_SIGN;
        }
        double alongM = e * Math.cos(guess.state()[YAW]) + n * Math.sin(guess.state()[YAW]);
        boolean slip = Math.abs(alongM) > 0.85 * Math.hypot(e, n) && Math.abs(alongM) < radiusM + drivenM;
        return slip ? Cause.WHEEL_SLIP : Cause.RANGE_JUMP;
    }

    /**
     * Whether the last corner fits the ranges clearly better as it was read than mirrored; null when it does not tell.
     */
    @Nullable
    Boolean isSignRight(Horizon horizon, Guess guess) {
        double sinceS = horizon.timeS() - CORNER_S;
        if (horizon.newest().timeS() < sinceS) {
            return null;
        }
        Horizon corner = horizon.since(sinceS);
        double turnRad =
                corner.steps().stream().mapToDouble(MotionStep::turnRad).sum();
        if (Math.abs(turnRad) < TELLING_TURN_RAD) {
            return null;
        }
        double better = leastCost(corner.mirrored(), guess, turnRad) - leastCost(corner, guess, turnRad);
        return Math.abs(better) < STRAIN ? null : Boolean.valueOf(better > 0);
    }

    private static boolean hasTurnedWithin(Horizon horizon, double behindM) {
        double turnRad = 0;
        double leftM = behindM;
        for (int i = horizon.steps().size() - 1; i >= 0 && leftM > 0; i--) {
            turnRad += horizon.steps().get(i).turnRad();
            leftM -= horizon.steps().get(i).pathM();
        }
        return Math.abs(turnRad) >= TELLING_TURN_RAD;
    }

    /** The guess may have turned the wrong way, so the fit starts from each heading that the vehicle may have. */
    private double leastCost(Horizon horizon, Guess guess, double turnRad) {
        Inversion inversion = setUp(horizon, guess);
        PointFit fit = inversion.fit(null, new double[State.DIMENSIONS]);
        double least = Double.POSITIVE_INFINITY;
        for (int turns = 0; turns <= 2; turns++) {
            double[] start = inversion.stateOf(guess);
            start[YAW] -= turns * turnRad;
            start[BIAS] = 0;
            least = Math.min(least, fit.from(start, horizon.pathM() / 2).cost());
        }
        return least;
    }

    private Inversion setUp(Horizon horizon, Guess guess) {
        return new Inversion(horizon, guess.frame(), 0, Double.POSITIVE_INFINITY, guess, settings, settings.risk());
    }
}
