package io.posebound.map.read;

import io.posebound.map.read.OsmFile.Relation;
import io.posebound.map.read.OsmFile.Way;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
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
            List<Coordinate[]> borders = points.of(List.of(border(relation, "left"), border(relation, "right")));
            addRing("relation", relation.id(), between(borders.get(0), borders.get(1)));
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

    private Way border(Relation lanelet, String side) {
        List<Long> ids = lanelet.waysAs(side);
        if (ids.size() != 1) {
            throw job.error("the lanelet has " + ids.size() + " " + side + " borders", "Give it one on each side");
        }
        return way(ids.get(0));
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
