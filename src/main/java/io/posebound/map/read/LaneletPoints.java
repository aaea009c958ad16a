package io.posebound.map.read;

import io.posebound.geo.Geodetic;
import io.posebound.map.read.OsmFile.Node;
import io.posebound.map.read.OsmFile.Way;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;

/**
 * The final position of a Lanelet2 map's nodes. All come from one source: Autoware's {@code local_x} and
 * {@code local_y} if the user has declared their system, and latitude and longitude otherwise.
 */
final class LaneletPoints {
    /** A lane's border has no straight piece as long; a jump into the next MGRS square has. */
    static final double MAX_EDGE_M = 5000;

    private static final double AGREEMENT_M = 1;

    private final Import job;
    private final Surface surface;
    private final Map<Long, Node> nodes;
    private final Placement placement;
    private final boolean local;

    /** Lanelet2 writes a height of 0 where it has none. */
    private final boolean heightsAreFiller;

    LaneletPoints(Import job, Surface surface, Map<Long, Node> nodes) {
        this.job = job;
        this.surface = surface;
        this.nodes = nodes;
        this.placement = Placement.of(job);
        this.local = Placement.isDeclared(job.source());
        List<String> heights = nodes.values().stream()
                .map(node -> node.tag("ele"))
                .filter(height -> !height.isEmpty())
                .toList();
        heightsAreFiller = !heights.isEmpty()
                && job.source().heightReference() == null
                && heights.stream().allMatch(height -> Import.numberOrNaN(height) == 0);
        if (heightsAreFiller) {
            job.remark("every ele is 0, which is read as no height; set height_reference if it is meant");
        }
        if (!local
                && nodes.values().stream().anyMatch(node -> !node.tag("local_x").isEmpty())) {
            job.remark("positions are from lat and lon; local_x and local_y are not used, as no crs or origin is set");
        }
    }

    /** The points of the ways of one lanelet or area: with heights if all of them have one, else without. */
    List<Coordinate[]> of(List<Way> ways) {
        List<Node> all = ways.stream()
                .flatMap(way -> way.nodes().stream())
                .map(this::node)
                .toList();
        long withHeight = heightsAreFiller
                ? 0
                : all.stream().filter(node -> !node.tag("ele").isEmpty()).count();
        if (0 < withHeight && withHeight < all.size()) {
            job.count("lanelets with ele at only some points, read as having no heights");
        }
        return ways.stream().map(way -> line(way, withHeight == all.size())).toList();
    }

    private Coordinate[] line(Way way, boolean withHeights) {
        Coordinate[] line = new Coordinate[way.nodes().size()];
        for (int i = 0; i < line.length; i++) {
            Node node = node(way.nodes().get(i));
            job.at(() -> "way " + way.id() + ", node " + node.id());
            double heightM = withHeights ? job.number(node.tag("ele")) : Double.NaN;
            line[i] = surface.point(local ? fromLocal(node, heightM) : fromDegrees(node, heightM));
            if (i > 0) {
                surface.checkEdge(line[i - 1], line[i], MAX_EDGE_M);
            }
        }
        return line;
    }

    private Node node(long id) {
        Node node = nodes.get(id);
        if (node == null) {
            throw job.error("node " + id + " is missing", "Export the map again, with all its points");
        }
        return node;
    }

    private Geodetic fromDegrees(Node node, double heightM) {
        if (!hasDegrees(node)) {
            throw job.error(
                    "the node has no latitude and longitude",
                    "To use local_x and local_y, set crs (such as \"MGRS:54SUE\") or origin");
        }
        return new Geodetic(node.latDeg(), node.lonDeg(), heightM);
    }

    private Geodetic fromLocal(Node node, double heightM) {
        if (node.tag("local_x").isEmpty() || node.tag("local_y").isEmpty()) {
            throw job.error(
                    "the node has no local_x and local_y, to which crs and origin apply",
                    "To use lat and lon, remove crs and origin");
        }
        Geodetic place = placement.place(job.number(node.tag("local_x")), job.number(node.tag("local_y")), Double.NaN);
        Coordinate stated = new Coordinate(node.lonDeg(), node.latDeg());
        if (hasDegrees(node)
                && Surface.distanceM(stated, new Coordinate(place.lonDeg(), place.latDeg())) > AGREEMENT_M) {
            job.count("points whose unused lat and lon lie over 1 m from local_x and local_y; check crs and origin");
        }
        Geodetic origin = job.source().origin();
        return new Geodetic(place.latDeg(), place.lonDeg(), heightM + (origin == null ? 0 : origin.heightM()));
    }

    /** Tools that have no position write nothing, or zeros. */
    private static boolean hasDegrees(Node node) {
        return Math.abs(node.latDeg()) + Math.abs(node.lonDeg()) > 0;
    }
}
