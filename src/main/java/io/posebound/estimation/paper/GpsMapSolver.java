package io.posebound.estimation.paper;

import static io.posebound.estimation.Estimate.Found.EAST;
import static io.posebound.estimation.Estimate.Found.NORTH;
import static io.posebound.estimation.Estimate.Found.UP;

import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.RangeEpoch;
import io.posebound.interval.Box;
import io.posebound.interval.Budget;
import io.posebound.interval.Contractor;
import io.posebound.interval.Contractors;
import io.posebound.interval.Sivia;
import io.posebound.map.FacetSet;
import io.posebound.map.RoadContractor;
import io.posebound.map.RoadMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tightly coupled positioning with ranges and the map (section IV): set inversion with the contractor of Algorithm 4.
 * It keeps nothing from one epoch to the next but its frame.
 */
final class GpsMapSolver {
    /** Without a map the search reaches this far. A set that touches its edge counts as unbounded. */
    private static final double REACH_M = 100_000;

    /** Without a map the frame follows the vehicle in leaps of this length. */
    private static final double FRAME_RANGE_M = 2_000;

    /** Height matters only through its effect on the horizontal, so it is bisected less. */
    private static final double UP_WEIGHT = 0.5;

    private static final double SIGNIFICANT_SHARE = 0.2;
    private static final double RESOLUTION_M = 1;

    private final @Nullable RoadMap map;
    private final LeverArm arm;
    private final Sivia sivia = new Sivia(3, 0);
    private @Nullable LocalFrame frame;

    /**
     * Where to look for the antenna.
     *
     * @param facets those on which the vehicle can be; null for all
     */
    record Region(Box box, @Nullable FacetSet facets) {}

    /** The antenna's possible positions, or why there are none. */
    sealed interface Solution {
        /** {@code point} is the centre of gravity, in which a box counts less the more it blames on reflections. */
        record Solved(Paving paving, Vec3 point, List<String> faulty) implements Solution {}

        record Unsolved(boolean contradiction, String reason) implements Solution {}
    }

    GpsMapSolver(@Nullable RoadMap map, LeverArm arm) {
        this.map = map;
        this.arm = arm;
    }

    /** The working frame for an epoch. */
    LocalFrame frameFor(RangeEpoch epoch) {
        if (map != null) {
            return map.frame();
        }
        if (frame == null || frame.fromEcef(epoch.nearEcef()).norm() > FRAME_RANGE_M) {
            frame = new LocalFrame(Geodetic.ofEcef(epoch.nearEcef()));
        }
        return frame;
    }

    /** The whole map, or else all within reach, at any height that a road can have. */
    Region everywhere(LocalFrame in) {
        Box box = Box.of(-REACH_M, REACH_M, -REACH_M, REACH_M, 0, 0);
        if (map != null) {
            box = Boxes.widened(
                    map.extent(), map.horizontalErrorM() + arm.anyHeading().hi(EAST), 0);
        }
        double farM = Math.max(-box.lo(EAST), box.hi(EAST)) + Math.max(-box.lo(NORTH), box.hi(NORTH));
        double dropM = farM * farM / (2 * RoadMap.EARTH_RADIUS_M);
        double heightM = in.origin().heightM();
        box.set(UP, RoadMap.LOWEST_ROAD_M - heightM - dropM, RoadMap.HIGHEST_ROAD_M - heightM);
        return new Region(box, null);
    }

    /** Contracts at most about {@code contractions} boxes. */
    Solution solve(RangeBounds ranges, Region region, int contractions) {
        int needed = map == null ? 3 : 1;
        if (ranges.constraints() < needed) {
            return new Solution.Unsolved(
                    false,
                    "too few usable ranges: " + (needed + 1)
                            + " are needed, and one more for each further constellation");
        }
        Contractor road = road(region);
        RangeContractor gps = new RangeContractor(ranges, road);
        // Algorithm 4.
        Contractor both = Contractors.fixpoint(Contractors.intersection(road, gps), 3, SIGNIFICANT_SHARE);
        Search search = new Search(both, RESOLUTION_M, 1, 1, UP_WEIGHT);
        List<Box> boxes = new ArrayList<>(
                sivia.invert(List.of(region.box()), worker -> search, contractions, Budget.ofEffort(1)));
        if (ranges.faults().most() > 0) {
            // The budget has fallen since some of the boxes were contracted.
            boxes.removeIf(box -> !gps.contract(box));
        }
        if (boxes.isEmpty()) {
            return new Solution.Unsolved(
                    true, "the ranges contradict " + (map == null ? "each other" : "each other or the map"));
        }
        Paving paving = new Paving(boxes);
        if (map == null && !Boxes.holds(Boxes.around(Vec3.ZERO, REACH_M - 1), paving.hull())) {
            return new Solution.Unsolved(false, "the satellites are too badly placed to bound the position");
        }
        Vec3 point = paving.centreOfGravity(box -> StrictMath.exp(-gps.leastCost(box)));
        return new Solution.Solved(paving, point, gps.tooLongIn(boxes));
    }

    private Contractor road(Region region) {
        if (map == null) {
            return box -> true;
        }
        FacetSet facets = region.facets();
        return new AntennaOnRoad(facets == null ? new RoadContractor(map) : new RoadContractor(map, facets), arm);
    }
}
