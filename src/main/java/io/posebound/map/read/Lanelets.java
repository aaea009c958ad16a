package io.posebound.map.read;

import io.posebound.map.read.OsmFile.Relation;
import io.posebound.map.read.OsmFile.Way;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** The drivable part of a Lanelet2 map: the ground between each lanelet's two borders, and parking areas. */
final class Lanelets {
    /** Any other kind counts as drivable, as a road too many does less harm than one too few. */
    private static final Set<String> NOT_FOR_VEHICLES =
            Set.of("bicycle_lane", "walkway", "shared_walkway", "pedestrian_lane", "crosswalk", "stairs", "rail");

    private static final Set<String> DRIVABLE_AREAS = Set.of("parking", "freespace", "exit");
    private static final Set<String> DRIVABLE_POLYGONS = Set.of("parking_lot", "intersection_area");
    private static final int MAX_BORDER_WAYS = 200;

    /** Between the ways of one border. It is far less than a lane's width, so they cannot be side by side. */
    private static final double MAX_GAP_M = 0.5;

    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    private final Import job;
    private final Surface surface;
    private final Map<Long, Way> ways;
    private final LaneletPoints points;

    Lanelets(Import job, Surface surface, Map<Long, Way> ways, LaneletPoints points) {
        this.job = job;
        this.surface = surface;
        this.ways = ways;
        this.points = points;
    }

    static boolean isDrivable(Relation relation) {
        boolean forVehicles = relation.tags().entrySet().stream()
                .anyMatch(tag -> tag.getKey().startsWith("participant:vehicle")
                        && tag.getValue().equals("yes"));
        return switch (relation.tag("type")) {
            case "lanelet" -> forVehicles || !NOT_FOR_VEHICLES.contains(relation.tag("subtype"));
            case "multipolygon" -> forVehicles || DRIVABLE_AREAS.contains(relation.tag("subtype"));
            default -> false;
        };
    }

    static boolean isDrivableArea(Way way) {
        return DRIVABLE_POLYGONS.contains(way.tag("type"));
    }

    void add(Relation relation) {
        job.at(() -> "relation " + relation.id());
        if (relation.tag("type").equals("lanelet")) {
            List<Way> left = border(relation, "left");
            List<Coordinate[]> lines = points.of(Stream.concat(left.stream(), border(relation, "right").stream())
                    .toList());
            job.at(() -> "relation " + relation.id());
            addRing(
                    "relation",
                    relation.id(),
                    between(
                            joined(lines.subList(0, left.size()), "left"),
                            joined(lines.subList(left.size(), lines.size()), "right")));
        } else {
            addArea(relation);
        }
    }

    void addArea(Way way) {
        job.at(() -> "way " + way.id());
        addRing("way", way.id(), points.of(List.of(way)).get(0));
    }

    /** The outer ways may come in any order and direction. Holes are filled. */
    private void addArea(Relation area) {
        Polygonizer rings = new Polygonizer();
        for (Coordinate[] line :
                points.of(area.waysAs("outer").stream().map(this::way).toList())) {
            if (line.length > 1) {
                rings.add(GEOMETRY.createLineString(line));
            }
        }
        List<Polygon> polygons = Triangulation.polygonsOf(rings.getGeometry());
        for (Polygon polygon : polygons) {
            addRing("relation", area.id(), polygon.getExteriorRing().getCoordinates());
        }
        if (polygons.isEmpty()) {
            job.at(() -> "relation " + area.id());
            job.count("areas whose outline does not close or crosses itself, skipped");
        }
    }

    private void addRing(String kind, long id, Coordinate[] ring) {
        job.at(() -> kind + " " + id);
        surface.addPolygon(List.<Coordinate[]>of(ring), Traits.of(id));
    }

    private List<Way> border(Relation lanelet, String side) {
        List<Way> pieces =
                lanelet.waysAs(side).stream().distinct().map(this::way).toList();
        if (pieces.isEmpty() || pieces.size() > MAX_BORDER_WAYS) {
            throw job.error(
                    "the lanelet has " + pieces.size() + " " + side + " borders",
                    "Give it one on each side, in at most " + MAX_BORDER_WAYS + " ways");
        }
        return pieces;
    }

    /** One line of pieces that come in any order and direction. The piece with the nearest end is added next. */
    private Coordinate[] joined(List<Coordinate[]> pieces, String side) {
        List<Coordinate[]> rest = new ArrayList<>(pieces);
        Deque<Coordinate> line = new ArrayDeque<>(Arrays.asList(rest.remove(0)));
        while (!rest.isEmpty()) {
            Coordinate[] next = Collections.min(
                    rest,
                    Comparator.comparingDouble(
                            piece -> Math.min(gapM(line.getFirst(), piece), gapM(line.getLast(), piece))));
            boolean atEnd = gapM(line.getLast(), next) <= gapM(line.getFirst(), next);
            Coordinate end = atEnd ? line.getLast() : line.getFirst();
            if (gapM(end, next) > MAX_GAP_M) {
                throw job.error(
                        "the " + pieces.size() + " ways of the lanelet's " + side + " border do not join end to end",
                        "Join them, or give the lanelet one border on each side");
            }
            rest.remove(next);
            if (Surface.distanceM(end, next[0]) > gapM(end, next)) {
                CoordinateArrays.reverse(next);
            }
            Arrays.stream(next).forEach(atEnd ? line::addLast : line::addFirst);
        }
        return line.toArray(Coordinate[]::new);
    }

    private static double gapM(Coordinate end, Coordinate[] piece) {
        return Math.min(Surface.distanceM(end, piece[0]), Surface.distanceM(end, piece[piece.length - 1]));
    }

    private Way way(long id) {
        Way way = ways.get(id);
        if (way == null || way.nodes().isEmpty()) {
            throw job.error("way " + id + " is missing or empty", "Repair or export the map again");
        }
        return way;
    }

    /**
     * A border is stored in either direction, as neighbours share it. The ends that belong together are the nearer
     * ones, unless only the other pairing gives an outline that does not cross itself.
     */
    private static Coordinate[] between(Coordinate[] left, Coordinate[] right) {
        Coordinate leftEnd = left[left.length - 1];
        Coordinate rightEnd = right[right.length - 1];
        boolean sameWay = Surface.distanceM(left[0], right[0]) + Surface.distanceM(leftEnd, rightEnd)
                <= Surface.distanceM(left[0], rightEnd) + Surface.distanceM(leftEnd, right[0]);
        Coordinate[] likely = ring(left, right, sameWay);
        Coordinate[] other = ring(left, right, !sameWay);
        return !isSimple(likely) && isSimple(other) ? other : likely;
    }

    private static Coordinate[] ring(Coordinate[] left, Coordinate[] right, boolean sameWay) {
        List<Coordinate> back = new ArrayList<>(Arrays.asList(right));
        if (sameWay) {
            Collections.reverse(back);
        }
        CoordinateList ring = new CoordinateList(left);
        ring.addAll(back, true);
        ring.closeRing();
        return ring.toCoordinateArray();
    }

    private static boolean isSimple(Coordinate[] ring) {
        return GEOMETRY.createLineString(ring).isSimple();
    }
}
