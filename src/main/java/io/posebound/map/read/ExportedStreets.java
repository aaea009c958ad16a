package io.posebound.map.read;

import io.posebound.geo.Geodetic;
import io.posebound.map.read.GeoJsonFile.Feature;
import io.posebound.map.read.GeoJsonFile.Geometry;
import io.posebound.map.read.OsmFile.Node;
import io.posebound.map.read.OsmFile.Way;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Turns the features of an export back into OpenStreetMap's ways. Lines meet where they have a position in common. */
final class ExportedStreets {
    private final Map<Long, Node> nodes = new HashMap<>();
    private final List<Street> fromLines = new ArrayList<>();
    private final List<Street> fromPolygons = new ArrayList<>();

    /** Takes one polygon's rings, of which only the outline counts, or the lines, or the points. */
    void add(Feature feature, Geometry geometry, List<List<Geodetic>> lines) {
        Map<String, String> tags = new HashMap<>(feature.properties().tags());
        if (geometry.isLine()) {
            lines.forEach(line -> street(feature, tags, line).ifPresent(fromLines::add));
        } else if (!geometry.isPolygon()) {
            lines.forEach(points -> points.forEach(point -> keep(node(point, tags))));
        } else if (!lines.isEmpty()) {
            if (!tags.containsKey("junction")) {
                tags.putIfAbsent("area", "yes");
            }
            List<Geodetic> ring = new ArrayList<>(lines.get(0));
            if (!ring.get(0).equals(ring.get(ring.size() - 1))) {
                ring.add(ring.get(0));
            }
            street(feature, tags, ring).ifPresent(fromPolygons::add);
        }
    }

    void addTo(Import job, Surface surface) {
        // osmium exports a closed way both as a line and as a polygon.
        Set<Set<Long>> loops = new HashSet<>();
        fromLines.stream().filter(Street::isClosed).forEach(street -> loops.add(Set.copyOf(street.nodes())));
        List<Street> streets = new ArrayList<>(fromLines);
        fromPolygons.stream()
                .filter(area -> !loops.contains(Set.copyOf(area.nodes())))
                .forEach(streets::add);
        new Carriageways(job, surface).add(new StreetNetwork(job, surface, streets, nodes));
    }

    private Optional<Street> street(Feature feature, Map<String, String> tags, List<Geodetic> line) {
        List<Node> along = line.stream().map(point -> node(point, Map.of())).toList();
        List<String> ids = feature.properties().ids().stream()
                .map(id -> id.replaceFirst("^(way/|w)(?=-?\\d+$)", ""))
                .toList();
        Optional<Street> street =
                Street.of(new Way(0, along.stream().map(Node::id).toList(), tags), feature.place(), ids);
        street.ifPresent(unused -> along.forEach(this::keep));
        return street;
    }

    private static Node node(Geodetic point, Map<String, String> tags) {
        Map<String, String> all = new HashMap<>(tags);
        if (!Double.isNaN(point.heightM())) {
            all.put("ele", Double.toString(point.heightM()));
        }
        return Node.at(point.latDeg(), point.lonDeg(), Map.copyOf(all));
    }

    private void keep(Node node) {
        nodes.merge(node.id(), node, Node::with);
    }
}
