package io.posebound.map.read;

import io.posebound.map.Levels;
import io.posebound.map.read.StreetNetwork.Joint;
import io.posebound.map.read.StreetNetwork.Leg;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * Widens centre lines: a rectangle for each straight piece, and a convex patch at each node. They overlap, which the
 * contractor does not mind. Only a patch can belong to several levels, so levels meet only where their ways do.
 */
final class Carriageways {
    /** For each level, how deep a tunnel and how high a bridge may be. Either may also stay at ground height. */
    static final double TUNNEL_DEPTH_M = 30;

    static final double BRIDGE_HEIGHT_M = 15;

    /** A junction's corners are cut off this far along each kerb, which covers a kerb radius of 8 m. */
    private static final double CORNER_M = 5;

    private static final double TURNING_RADIUS_M = 14;
    private static final double SHARP_BEND_RAD = Math.toRadians(30);

    /** Of the ground round a node whose height the file gives. */
    private static final double SLOPE = 0.15;

    /** Below the length of any degree of latitude, so that no road comes out too narrow. */
    private static final double METRES_PER_DEGREE = 110_570;

    /** About a millimetre. Points so nearly in line would only make slivers. */
    private static final double COLLINEAR_DEG = 1e-8;

    private static final int DISC_CORNERS = 8;
    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    private final Import job;
    private final Surface surface;

    Carriageways(Import job, Surface surface) {
        this.job = job;
        this.surface = surface;
    }

    void add(StreetNetwork network) {
        long total = (long) network.legs().size() + network.joints().size();
        long done = 0;
        for (Leg leg : network.legs()) {
            addRectangle(leg);
            job.progress().report("Widening", ++done, total);
        }
        for (Joint joint : network.joints()) {
            addPatch(joint);
            job.progress().report("Widening", ++done, total);
        }
        network.areas().forEach(this::addArea);
    }

    private void addRectangle(Leg leg) {
        double halfM = 0.5 * leg.street().widthM();
        double bearing = directionRad(leg);
        Coordinate from = leg.from().point;
        Coordinate to = leg.to().point;
        Coordinate[] ring = {
            moved(from, bearing, 0, halfM),
            moved(from, bearing, 0, -halfM),
            moved(to, bearing, 0, -halfM),
            moved(to, bearing, 0, halfM)
        };
        add(leg.street(), ring, traits(List.of(leg.street()), List.of(leg.from(), leg.to()), halfM));
    }

    private void addArea(StreetNetwork.Area area) {
        Coordinate[] ring = area.outline().stream().map(joint -> joint.point).toArray(Coordinate[]::new);
        add(area.street(), ring, traits(List.of(area.street()), area.outline(), 0));
    }

    /** In a gentle bend it fills the wedge between two rectangles. Elsewhere it also takes in the corners. */
    private void addPatch(Joint joint) {
        if (joint.legs.isEmpty()) {
            return;
        }
        List<Street> streets = joint.legs.stream().map(Leg::street).toList();
        Levels levels = levelsOf(streets);
        double halfM = 0;
        for (Leg leg : joint.legs) {
            halfM = Math.max(halfM, 0.5 * leg.street().widthM());
        }
        boolean gentle = isGentleBend(joint);
        // Even in a straight line, two widths need a taper and two levels a piece that belongs to both.
        boolean plain = gentle && levels.lowest() == levels.highest() && hasOneWidth(joint);
        double reachM = plain || joint.legs.size() == 1 ? 0 : halfM + CORNER_M;
        List<Coordinate> points = new ArrayList<>();
        for (Leg leg : joint.legs) {
            double bearing = directionRad(leg);
            for (double side : new double[] {-0.5, 0.5}) {
                points.add(moved(joint.point, bearing, 0, side * leg.street().widthM()));
                points.add(
                        moved(joint.point, bearing, reachM, side * leg.street().widthM()));
            }
        }
        double radiusM = joint.isTurningPlace ? Math.max(halfM, TURNING_RADIUS_M) : halfM;
        if (!gentle || joint.isTurningPlace) {
            addDisc(joint, radiusM, points);
        }
        Geometry convex = new ConvexHull(points.toArray(Coordinate[]::new), GEOMETRY).getConvexHull();
        Coordinate[] hull =
                DouglasPeuckerSimplifier.simplify(convex, COLLINEAR_DEG).getCoordinates();
        if (hull.length > 3) {
            add(streets.get(0), hull, traits(streets, List.of(joint), radiusM + reachM));
        }
    }

    /** A polygon round the circle, with sides along the first street's edges. */
    private static void addDisc(Joint joint, double radiusM, List<Coordinate> points) {
        double stepRad = 2 * Math.PI / DISC_CORNERS;
        double startRad = directionRad(joint.legs.get(0)) + stepRad / 2;
        for (int i = 0; i < DISC_CORNERS; i++) {
            points.add(moved(joint.point, startRad + i * stepRad, radiusM / Math.cos(stepRad / 2), 0));
        }
    }

    private static boolean isGentleBend(Joint joint) {
        return joint.legs.size() == 2
                && -Math.cos(directionRad(joint.legs.get(0)) - directionRad(joint.legs.get(1)))
                        > Math.cos(SHARP_BEND_RAD);
    }

    private static boolean hasOneWidth(Joint joint) {
        return joint.legs.stream()
                        .mapToDouble(leg -> leg.street().widthM())
                        .distinct()
                        .count()
                == 1;
    }

    /** For a piece that reaches up to {@code spreadM} from the centre line, where the file's heights hold. */
    private static Traits traits(List<Street> streets, List<Joint> joints, double spreadM) {
        Levels levels = levelsOf(streets);
        double belowM = TUNNEL_DEPTH_M * Math.max(0, -levels.lowest());
        double aboveM = BRIDGE_HEIGHT_M * Math.max(0, levels.highest());
        double slopeM = SLOPE * spreadM;
        for (Joint joint : joints) {
            belowM = Math.max(belowM, joint.sunkM);
            aboveM = Math.max(aboveM, joint.raisedM);
            slopeM = Double.isNaN(joint.point.z) ? 0 : slopeM;
        }
        List<String> roads = streets.stream().allMatch(street -> !street.ids().isEmpty())
                ? streets.stream()
                        .flatMap(street -> street.ids().stream())
                        .distinct()
                        .toList()
                : List.of();
        return new Traits(levels, null, belowM + slopeM, aboveM + slopeM, List.copyOf(roads));
    }

    private static Levels levelsOf(List<Street> streets) {
        return streets.stream()
                .map(street -> Levels.of(street.level()))
                .reduce(Levels::hull)
                .orElseThrow();
    }

    private void add(Street street, Coordinate[] ring, Traits traits) {
        job.at(street::place);
        surface.addPolygon(List.<Coordinate[]>of(ring), traits);
    }

    /** Counter-clockwise from east. */
    private static double directionRad(Leg leg) {
        Coordinate from = leg.from().point;
        Coordinate to = leg.to().point;
        return Math.atan2(to.y - from.y, (to.x - from.x) * Math.cos(Math.toRadians(0.5 * (from.y + to.y))));
    }

    private static Coordinate moved(Coordinate point, double directionRad, double aheadM, double leftM) {
        double eastM = aheadM * Math.cos(directionRad) - leftM * Math.sin(directionRad);
        double northM = aheadM * Math.sin(directionRad) + leftM * Math.cos(directionRad);
        return new Coordinate(
                point.x + eastM / (METRES_PER_DEGREE * Math.cos(Math.toRadians(point.y))),
                point.y + northM / METRES_PER_DEGREE,
                point.z);
    }
}
