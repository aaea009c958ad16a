package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.State.BIAS;
import static io.posebound.estimation.horizon.State.EAST;
import static io.posebound.estimation.horizon.State.GYRO_SCALE;
import static io.posebound.estimation.horizon.State.NORTH;
import static io.posebound.estimation.horizon.State.SCALE;
import static io.posebound.estimation.horizon.State.UP;
import static io.posebound.estimation.horizon.State.YAW;

import io.posebound.estimation.Domains;
import io.posebound.estimation.Risk;
import io.posebound.estimation.Settings;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Budget;
import io.posebound.interval.Sivia;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.Standstills;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One horizon, set up in one frame to be fitted and paved. States are those at the {@link Pivot}. */
final class Inversion {
    /**
     * The search starts from everywhere within this distance of the place that the newest ranges were corrected for,
     * plus the way driven since, plus the size of the map, whose centre stands in for that place under few satellites.
     */
    static final double SEARCHED_M = 4000;

    /** Without heights the height has to be paved too, and long after the last fix the search has far to look. */
    private static final int HARD_FACTOR = 4;

    private static final double OUTAGE_M = 150;

    private static final int USUAL_CONTRACTIONS = 3000;

    /** A track with fewer stations is quicker to test and says less, so it gets more contractions in proportion. */
    private static final double USUAL_STATIONS = 80;

    // How the risk is spent; the rest is for the ranges.
    private static final double NOISE_SHARE = 0.12;
    private static final double STANDSTILL_SHARE = 0.02;
    private static final double DOPPLER_SHARE = 0.02;

    final Scene scene;
    final Pivot pivot;
    private final boolean easy;
    private final Box root;
    private final List<Course> courses;

    /**
     * A paving will leave out the true state with at most the given risk.
     *
     * @param mapSizeM the diagonal of the map; 0 without one
     * @param heightDoubtM about how well a map knows the heights; infinite without one
     * @param guess a likely present state, about which the ranges are made linear
     */
    Inversion(
            Horizon horizon,
            LocalFrame frame,
            double mapSizeM,
            double heightDoubtM,
            @Nullable Guess guess,
            Settings settings,
            double risk) {
        pivot = Pivot.of(horizon);

        Calibration calibration = Standstills.narrow(
                Calibration.stated(settings.vehicle()),
                horizon.standstills(),
                pivot.timeS(),
                settings.odometry(),
                Risk.sigmas(STANDSTILL_SHARE * risk));
        Track track = new Track(horizon, pivot, calibration, settings, NOISE_SHARE * risk);
        Vec3 near = frame.fromEcef(horizon.newest().nearEcef());
        double rangeRisk = (1 - NOISE_SHARE - STANDSTILL_SHARE - DOPPLER_SHARE) * risk;
        scene = new Scene(
                track, frame, guess == null ? near : guess.in(frame).position(), heightDoubtM, settings, rangeRisk);
        courses = Course.of(horizon, track, frame, settings, DOPPLER_SHARE * risk);
        double yawRad = guess == null ? 0 : stateOf(guess)[YAW];
        double drivenM = track.stations.get(scene.sightings().station[0]).behindM();
        easy = Double.isFinite(heightDoubtM) && drivenM < OUTAGE_M;
        double widestM = SEARCHED_M + 2 * drivenM + mapSizeM;
        root = new Box(State.DIMENSIONS);
        root.set(EAST, near.x() - widestM, near.x() + widestM);
        root.set(NORTH, near.y() - widestM, near.y() + widestM);
        root.set(UP, near.z() - widestM, near.z() + widestM);
        root.set(YAW, yawRad - Math.nextUp(Math.PI) - 1e-9, yawRad + Math.nextUp(Math.PI) + 1e-9);
        root.set(BIAS, calibration.biasLoRadS(), calibration.biasHiRadS());
        root.set(SCALE, calibration.scaleLo(), calibration.scaleHi());
        root.set(
                GYRO_SCALE,
                -settings.odometry().gyroScaleError(),
                settings.odometry().gyroScaleError());
    }

    double[] stateOf(Guess guess) {
        return pivot.fromPresent(guess.in(scene.frame()).state());
    }

    /** A fit with the map, or without it, that leans towards the given bias and scales. */
    PointFit fit(@Nullable Road road, double[] learnt) {
        return new PointFit(scene, road, root, learnt);
    }

    /**
     * The boxes of the present states that fit, at most an estimate's worth; none when the data contradict each other.
     *
     * @param roads each worker's caches of the map; null to do without it
     * @param mapped the stations that are held to the map
     * @param best the likeliest state, if one is known. It orders the search and can only widen its result
     */
    List<Box> pave(
            Sivia sivia, @Nullable IntFunction<Road> roads, boolean[] mapped, double @Nullable [] best, Budget budget) {
        Placement placement = new Placement(scene.track());
        Box point = null;
        if (best != null) {
            point = new Box(State.DIMENSIONS);
            for (int axis = 0; axis < State.DIMENSIONS; axis++) {
                point.set(axis, best[axis], best[axis]);
            }
            placement.set(point);
        }
        double[][] allowed = new RangeConstraint(scene, null, mapped, placement).allowedAbout(point);
        double factor = roads != null && mapped[0] && easy ? Math.max(1, USUAL_STATIONS / mapped.length) : HARD_FACTOR;
        List<Box> paving = sivia.invert(
                List.of(root),
                worker -> new PoseProblem(
                        scene, roads == null ? null : roads.apply(worker), mapped, courses, allowed, best),
                (int) (Math.min(factor, HARD_FACTOR) * USUAL_CONTRACTIONS),
                budget);
        paving.forEach(box -> pivot.toPresent(box, scene.track().sigmas()));
        return paving.isEmpty() ? paving : Domains.condense(paving, pivot.toPresent(Places.middle(root))[YAW]);
    }
}
