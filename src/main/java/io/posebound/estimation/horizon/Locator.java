package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.State.EAST;
import static io.posebound.estimation.horizon.State.NORTH;

import io.posebound.estimation.Settings;
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Budget;
import io.posebound.interval.Cover;
import io.posebound.interval.Sivia;
import io.posebound.map.RoadMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the domain of a horizon and its likeliest state, with as much of the map as can be trusted. */
final class Locator {
    /** The fit starts again from the domain at every so many solves, in case the guess led to a lesser minimum. */
    private static final int RESTART_EVERY = 5;

    /** About how far off a guess may be before it has settled. */
    private static final double UNSETTLED_M = 15;

    /** In a wider domain it does so at every solve. */
    private static final double WIDE_M = 50;

    /** Further than this from the map, its frame is given up for one at the vehicle. */
    private static final double MAP_MARGIN_M = 5000;

    /**
     * A domain of present states.
     *
     * @param caveat why the present is not held to the map; empty when it is
     */
    record Location(LocalFrame frame, List<Box> boxes, PointFit.Result best, String caveat) {}

    private final Settings settings;
    private final @Nullable RoadMap map;
    private final List<Road> roads = new ArrayList<>();
    private final Sivia sivia = new Sivia(State.DIMENSIONS, PoseProblem.SETTLED_WORDS);
    private final MapMonitor monitor = new MapMonitor();
    private int solves;

    Locator(Settings settings, @Nullable RoadMap map) {
        this.settings = settings;
        this.map = map;
    }

    /**
     * Null when ranges and odometry contradict each other even without the map.
     *
     * @param settled whether the guess is good enough to question the map by
     * @param learnt the bias and scales that the fit leans towards
     */
    @Nullable
    Location locate(
            Horizon horizon, @Nullable Guess guess, boolean settled, double[] learnt, double risk, Budget budget) {
        Vec3 nearEcef =
                guess == null ? horizon.newest().nearEcef() : guess.frame().toEcef(guess.position());
        RoadMap near = map != null && isNear(map, nearEcef) ? map : null;
        LocalFrame frame = near == null ? new LocalFrame(Geodetic.ofEcef(nearEcef)) : near.frame();
        double heightDoubtM =
                near == null ? Double.POSITIVE_INFINITY : near.verticalErrorM(near.facetCount() / 2) + 0.3;
        double sizeM = near == null
                ? 0
                : Math.hypot(near.extent().width(EAST), near.extent().width(NORTH));
        Inversion inversion = new Inversion(horizon, frame, sizeM, heightDoubtM, guess, settings, risk);
        Scene scene = inversion.scene;
        PointFit free = inversion.fit(null, learnt);
        PointFit bound = near == null ? null : inversion.fit(road(near, 0), learnt);
        PointFit.@Nullable Result[] fits = new PointFit.Result[2];
        if (guess != null) {
            double[] start = inversion.stateOf(guess);
            budget.workers()
                    .runAll(
                            () -> fits[0] = bound == null ? null : bound.from(start, 0),
                            () -> fits[1] = free.from(start, settled ? 0 : UNSETTLED_M));
        }
        PointFit.Result with = fits[0];
        PointFit.Result without = fits[1];
        String caveat = map == null ? "no map" : "off the map: far outside its area";
        if (near != null && bound != null) {
            if (with != null && without != null && MapMonitor.isDoubtful(with, without)) {
                // Before the map is blamed, the fit with it gets a start at which the ranges agree.
                PointFit.Result again = bound.from(without.state(), 0);
                with = again.cost() < with.cost() ? again : with;
            }
            MapMonitor.Trust trust = with != null && without != null
                    ? monitor.judge(scene, road(near, 0), with, without, settled)
                    : MapMonitor.Trust.whole(scene);
            if (!trust.isNone()) {
                double[] focus = with == null ? null : with.state();
                List<Box> boxes = inversion.pave(sivia, worker -> road(near, worker), trust.mapped(), focus, budget);
                if (!boxes.isEmpty()) {
                    return new Location(frame, boxes, likeliest(with, boxes, bound, inversion.pivot), trust.caveat());
                }
            }
            inversion = new Inversion(horizon, frame, sizeM, Double.POSITIVE_INFINITY, guess, settings, risk);
        }
        boolean[] nothing = MapMonitor.Trust.none(scene, caveat).mapped();
        List<Box> boxes = inversion.pave(sivia, null, nothing, without == null ? null : without.state(), budget);
        if (boxes.isEmpty()) {
            return null;
        }
        PointFit.Result best = likeliest(without, boxes, free, inversion.pivot);
        return new Location(frame, boxes, best, near == null ? caveat : MapMonitor.blame(road(near, 0), best.state()));
    }

    private PointFit.Result likeliest(PointFit.@Nullable Result sofar, List<Box> boxes, PointFit fit, Pivot pivot) {
        PointFit.Result best = sofar;
        if (best == null || solves++ % RESTART_EVERY == 0 || isDoubtful(best, boxes, pivot)) {
            PointFit.Result other = fit.within(boxes, pivot);
            double otherCost = other.cost() + Places.distanceM(boxes, other.state());
            best = best == null || otherCost < best.cost() + Places.distanceM(boxes, best.state()) ? other : best;
        }
        return best.toPresent(pivot);
    }

    private static boolean isDoubtful(PointFit.Result best, List<Box> boxes, Pivot pivot) {
        Box hull = Cover.hull(boxes);
        double offRad = Math.IEEEremainder(pivot.toPresent(best.state())[State.YAW] - hull.mid(State.YAW), 2 * Math.PI);
        return Places.distanceM(boxes, best.state()) > 0
                || Math.abs(offRad) > hull.width(State.YAW) / 2
                || hull.width(State.YAW) > Math.PI / 2
                || Places.radiusM(boxes, best.state()) > WIDE_M;
    }

    private synchronized Road road(RoadMap of, int worker) {
        while (roads.size() <= worker) {
            roads.add(new Road(of));
        }
        return roads.get(worker);
    }

    private static boolean isNear(RoadMap map, Vec3 ecef) {
        Vec3 place = map.frame().fromEcef(ecef);
        Box extent = map.extent();
        Vec3 centre = new Vec3(extent.mid(EAST), extent.mid(NORTH), extent.mid(State.UP));
        return place.minus(centre).norm() < Math.hypot(extent.width(EAST), extent.width(NORTH)) / 2 + MAP_MARGIN_M;
    }
}
