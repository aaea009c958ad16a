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
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Budget;
import io.posebound.interval.Cover;
import io.posebound.interval.Sivia;
import io.posebound.map.RoadMap;
import io.posebound.map.Slabs;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.Standstills;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One set inversion of a horizon, with or without the map, and the best single state in its result. */
final class Search {
    /** The search starts from everywhere within this distance of where the ranges were corrected for. */
    static final double WIDEST_M = 100_000;

    private static final int USUAL_CONTRACTIONS = (int) Tune.get("boxes", 6000);

    // How the risk is spent; the rest is for the ranges.
    private static final double NOISE_SHARE = 0.15;
    private static final double STANDSTILL_SHARE = 0.02;

    /** A poor fit must not pass for precision: this share of the usual room under the budget is always left. */
    private static final double LEAST_ROOM = Tune.get("room", 0.6);

    private static final int STARTS_TRIED = 8;

    /**
     * What a search found.
     *
     * @param boxes at most an estimate's worth; none when the data contradict each other
     * @param best null when there are no boxes and there was no guess
     */
    record Result(Scene scene, Box root, List<Box> boxes, PointFit.@Nullable Result best) {}

    private final Settings settings;
    private final @Nullable RoadMap map;
    private final List<Slabs> slabs = new ArrayList<>();
    private final Sivia sivia = new Sivia(State.DIMENSIONS, PoseProblem.SETTLED_WORDS);

    Search(Settings settings, @Nullable RoadMap map) {
        this.settings = settings;
        this.map = map;
    }

    /** Paves the states that fit a horizon, so that the true one is left out with at most the given risk. */
    Result run(Horizon horizon, Scene.Mapped part, @Nullable Guess guess, double risk, Budget budget) {
        RoadMap road = part.equals(Scene.Mapped.NOTHING) ? null : map;
        Vec3 nearEcef =
                guess == null ? horizon.newest().nearEcef() : guess.frame().toEcef(guess.position());
        LocalFrame frame = road != null ? road.frame() : new LocalFrame(Geodetic.ofEcef(nearEcef));
        Calibration calibration = Standstills.narrow(
                Calibration.stated(settings.vehicle()),
                horizon.standstills(),
                horizon.timeS(),
                settings.odometry(),
                Risk.sigmas(STANDSTILL_SHARE * risk));
        Track track = new Track(horizon, calibration, settings, NOISE_SHARE * risk);
        double rangeRisk = (1 - NOISE_SHARE - STANDSTILL_SHARE) * risk;
        Scene scene = new Scene(track, frame, frame.fromEcef(nearEcef), part, settings, rangeRisk);
        double[] start = guess == null ? null : guess.in(frame).state();
        Box root = root(frame.fromEcef(horizon.newest().nearEcef()), start == null ? 0 : start[YAW], calibration);

        PointFit fit = new PointFit(scene, slabs(road, 0), root);
        PointFit.Result best = start == null ? null : fit.from(start, 0);
        double[] focus = best == null ? null : best.state();
        double allowed = allowedMisfit(scene, focus);
        List<Box> paving = sivia.invert(
                List.of(root),
                worker -> new PoseProblem(scene, slabs(road, worker), allowed, focus),
                USUAL_CONTRACTIONS,
                budget);
        if (paving.isEmpty()) {
            return new Result(scene, root, paving, best);
        }
        List<Box> boxes = Domains.condense(paving, root.mid(YAW));
        return new Result(scene, root, boxes, improve(best, boxes, fit));
    }

    /** Fits again from the likeliest part of the domain, in case the guess led to a lesser minimum or to none. */
    private static PointFit.Result improve(PointFit.@Nullable Result best, List<Box> boxes, PointFit fit) {
        @SuppressWarnings("ArrayRecordComponent")
        record Start(double[] state, double doubtM, double cost) {}
        List<Start> starts = new ArrayList<>();
        for (Box box : Cover.merge(boxes, STARTS_TRIED, 1, 1, 0, 30)) {
            starts.add(new Start(Places.middle(box), (box.width(EAST) + box.width(NORTH)) / 4, 0));
        }
        double doubtM = starts.stream().mapToDouble(Start::doubtM).average().orElseThrow();
        Start likeliest = starts.stream()
                .map(start -> new Start(start.state, start.doubtM, fit.costAt(start.state, doubtM)))
                .min(Comparator.comparingDouble(Start::cost))
                .orElseThrow();
        PointFit.Result other = fit.from(likeliest.state, likeliest.doubtM);
        if (best == null) {
            return other;
        }
        double otherCost = other.cost() + Places.distanceM(boxes, other.state());
        return otherCost < best.cost() + Places.distanceM(boxes, best.state()) ? other : best;
    }

    /** The budget, raised where the best state already uses much of it. Raising it only widens the domain. */
    private static double allowedMisfit(Scene scene, double @Nullable [] best) {
        Misfit misfit = scene.misfit();
        double used = misfit.budget();
        if (best != null) {
            Box point = new Box(State.DIMENSIONS);
            for (int axis = 0; axis < State.DIMENSIONS; axis++) {
                point.set(axis, best[axis], best[axis]);
            }
            Placement placement = new Placement(scene.track());
            placement.set(point);
            used = Math.min(used, new RangeConstraint(scene, null, placement).least(point, used));
        }
        return Math.max(misfit.budget(), used + LEAST_ROOM * Math.max(0, misfit.budget() - misfit.expected()));
    }

    private Box root(Vec3 near, double yawRad, Calibration calibration) {
        Box root = new Box(State.DIMENSIONS);
        root.set(EAST, near.x() - WIDEST_M, near.x() + WIDEST_M);
        root.set(NORTH, near.y() - WIDEST_M, near.y() + WIDEST_M);
        double spanM = RoadMap.HIGHEST_ROAD_M - RoadMap.LOWEST_ROAD_M;
        root.set(UP, near.z() - 2 * spanM, near.z() + spanM);
        root.set(YAW, yawRad - Math.PI - 1e-9, yawRad + Math.PI + 1e-9);
        root.set(BIAS, calibration.biasLoRadS(), calibration.biasHiRadS());
        root.set(SCALE, calibration.scaleLo(), calibration.scaleHi());
        root.set(
                GYRO_SCALE,
                -settings.odometry().gyroScaleError(),
                settings.odometry().gyroScaleError());
        return root;
    }

    private @Nullable Slabs slabs(@Nullable RoadMap road, int worker) {
        while (road != null && slabs.size() <= worker) {
            slabs.add(new Slabs(road));
        }
        return road == null ? null : slabs.get(worker);
    }
}
