package io.posebound.sim.road;

import io.posebound.geo.Vec3;
import io.posebound.map.FacetSet;
import io.posebound.map.Levels;
import io.posebound.map.RoadMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Tries moves on a loaded map: the rear wheels stay on the road, and the road has no step or change of level. */
final class Surface {
    private static final double HALF_TRACK_M = 0.8;
    private static final double ELBOW_ROOM_M = 0.8;
    private static final double MAX_SLOPE = 0.3;
    private static final int START_HEADINGS = 32;

    /** Costs per metre, against which a right-angle bend of 10 m radius costs about 3. */
    private static final double CURVATURE_COST = 20;

    private static final double CRAMPED_COST = 0.1;
    private static final double STEERING_COST = 100;

    private final RoadMap map;
    private final double wheelOffsetM;
    private final FacetSet near = new FacetSet();

    /** A stretch of path with all that came before it; the first has no parent, and its one arc is not driven. */
    record Move(@Nullable Move parent, List<Arc> arcs, int facet, double cost) {
        Arc last() {
            return arcs.get(arcs.size() - 1);
        }

        double curvaturePerM() {
            return last().turnRad() / Arc.LENGTH_M;
        }

        /** The same place, with its past forgotten. */
        Move asStart() {
            return new Move(null, List.of(last()), facet, 0);
        }

        /** The moves that lead here, first to last. */
        List<Move> path() {
            List<Move> path = new ArrayList<>();
            for (Move move = this; move.parent != null; move = move.parent) {
                path.add(0, move);
            }
            return path;
        }
    }

    /** A cell of position, height and yaw, in which moves count as alike. */
    record Cell(long east, long north, long up, int yaw, int direction) {
        static Cell of(Arc arc, double sideM, int headings) {
            return new Cell(
                    Math.round(arc.start().x() / sideM),
                    Math.round(arc.start().y() / sideM),
                    Math.round(arc.start().z() / 4),
                    Math.floorMod(Math.round(arc.yawRad() / (2 * Math.PI) * headings), headings),
                    arc.direction());
        }
    }

    /** A surface that is eroded already leaves the wheels that much more room. */
    Surface(RoadMap map, double erosionM) {
        this.map = map;
        wheelOffsetM = Math.max(0, HALF_TRACK_M - erosionM);
    }

    /** At rest at one place of the surface, chosen by chance, facing each way. */
    List<Move> starts(Random random) {
        int facet = random.nextInt(map.facetCount());
        Vec3 place = Vec3.ZERO;
        double rest = 1;
        for (int corner = 0; corner < 3; corner++) {
            double weight = corner == 2 ? rest : rest * random.nextDouble(0.1, 0.7);
            rest -= weight;
            place = place.plus(
                    new Vec3(map.east(facet, corner), map.north(facet, corner), map.up(facet, corner)).times(weight));
        }
        List<Move> starts = new ArrayList<>();
        for (int heading = 0; heading < START_HEADINGS; heading++) {
            double yawRad = 2 * Math.PI * heading / START_HEADINGS;
            starts.add(new Move(null, List.of(new Arc(place, yawRad, 0, 0, -1).retraced()), facet, 0));
        }
        return starts;
    }

    /** Drives on while steering evenly to a new curvature; null if that leaves the road. */
    @Nullable
    Move extend(Move from, double curvaturePerM, int direction, int arcCount, double extraCost) {
        // At a change of direction the wheels are turned at rest.
        double initial = direction == from.last().direction() ? from.curvaturePerM() : curvaturePerM;
        List<Arc> arcs = new ArrayList<>(arcCount);
        Arc arc = from.last();
        int facet = from.facet;
        double cost = from.cost + extraCost + STEERING_COST * Math.pow(curvaturePerM - initial, 2);
        for (int index = 1; index <= arcCount; index++) {
            double curvature = initial + (curvaturePerM - initial) * index / arcCount;
            arc = arc.then(curvature * Arc.LENGTH_M, direction);
            Vec3 end = arc.at(1);
            facet = facetUnder(end, facet, MAX_SLOPE * Arc.LENGTH_M);
            if (facet == RoadMap.NO_FACET) {
                return null;
            }
            arc = arc.endingAt(upM(facet, end));
            arcs.add(arc);
            cost += CURVATURE_COST * curvature * curvature * Arc.LENGTH_M;
        }
        if (!hasRoom(arc, facet, wheelOffsetM) || !hasRoom(arcs.get(arcCount / 2), facet, wheelOffsetM)) {
            return null;
        }
        boolean cramped = !hasRoom(arc, facet, wheelOffsetM + ELBOW_ROOM_M);
        return new Move(from, arcs, facet, cost + (cramped ? CRAMPED_COST * arcCount * Arc.LENGTH_M : 0));
    }

    private boolean hasRoom(Arc arc, int facet, double offsetM) {
        Vec3 left = new Vec3(-Math.sin(arc.yawRad()), Math.cos(arc.yawRad()), 0).times(offsetM);
        double stepM = MAX_SLOPE * (offsetM + Arc.LENGTH_M);
        return facetUnder(arc.start().plus(left), facet, stepM) != RoadMap.NO_FACET
                && facetUnder(arc.start().minus(left), facet, stepM) != RoadMap.NO_FACET;
    }

    private int facetUnder(Vec3 point, int previous, double maxStepM) {
        if (carries(previous, point, maxStepM)) {
            return previous;
        }
        Levels from = map.levels(previous);
        map.facetsIn(point.x(), point.x(), point.y(), point.y(), near);
        for (int index = 0; index < near.size(); index++) {
            int facet = near.get(index);
            Levels to = map.levels(facet);
            if (to.lowest() <= from.highest() && from.lowest() <= to.highest() && carries(facet, point, maxStepM)) {
                return facet;
            }
        }
        return RoadMap.NO_FACET;
    }

    private boolean carries(int facet, Vec3 point, double maxStepM) {
        return map.distanceM(facet, point.x(), point.y()) < 1e-6 && Math.abs(upM(facet, point) - point.z()) <= maxStepM;
    }

    /** Where the map has no height, the road stays level. */
    private double upM(int facet, Vec3 point) {
        return Double.isInfinite(map.verticalErrorM(facet)) ? point.z() : map.upAt(facet, point.x(), point.y());
    }
}
