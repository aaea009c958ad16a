package io.posebound.map.read;

import io.posebound.map.read.OsmFile.Node;
import io.posebound.map.read.OsmFile.Relation;
import io.posebound.map.read.OsmFile.Way;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds out whether an OSM file holds lanelets or centre lines, and gathers their parts. */
final class OsmReader {
    private final List<Street> streets = new ArrayList<>();
    private final List<Relation> lanes = new ArrayList<>();
    private boolean hasLanelets;

    private OsmReader() {}

    static Surface read(Import job, OsmFile file, String encoding) throws IOException {
        OsmReader found = new OsmReader();
        file.scan(found::sort);
        return found.hasLanelets ? found.readLanelets(job, file) : found.readStreets(job, file, encoding);
    }

    private void sort(OsmFile.Element element) {
        if (element instanceof Way way) {
            Street.of(way, "way " + way.id(), List.of(Long.toString(way.id()))).ifPresent(streets::add);
        } else if (element instanceof Relation relation) {
            hasLanelets |= relation.tag("type").equals("lanelet");
            if (Lanelets.isDrivable(relation)) {
                lanes.add(relation);
            }
        }
    }

    private Surface readStreets(Import job, OsmFile file, String encoding) throws IOException {
        if (Placement.isDeclared(job.source())) {
            throw job.error("OpenStreetMap gives latitude and longitude itself", "Remove crs and origin");
        }
        Surface surface = new Surface(job, "OpenStreetMap " + encoding, new Heights(job, null), Accuracy.CENTRE_LINES);
        Map<Long, Node> nodes = nodesOf(file, streets.stream().map(Street::nodes));
        new Carriageways(job, surface).add(new StreetNetwork(job, surface, streets, nodes));
        return surface;
    }

    private Surface readLanelets(Import job, OsmFile file) throws IOException {
        Set<Long> wanted = new HashSet<>();
        lanes.forEach(lane -> lane.ways().forEach(way -> wanted.add(way.id())));
        Map<Long, Way> ways = new HashMap<>();
        List<Way> areas = new ArrayList<>();
        file.scan(element -> {
            if (element instanceof Way way && wanted.contains(way.id())) {
                ways.put(way.id(), way);
            }
            if (element instanceof Way way && Lanelets.isDrivableArea(way)) {
                areas.add(way);
            }
        });
        Map<Long, Node> nodes = nodesOf(
                file, Stream.concat(ways.values().stream(), areas.stream()).map(Way::nodes));
        Surface surface = new Surface(job, "Lanelet2", new Heights(job, null), Accuracy.SURFACES);
        Lanelets lanelets = new Lanelets(job, surface, ways, new LaneletPoints(job, surface, nodes));
        lanes.forEach(lanelets::add);
        areas.forEach(lanelets::addArea);
        return surface;
    }

    private static Map<Long, Node> nodesOf(OsmFile file, Stream<List<Long>> ways) throws IOException {
        Set<Long> wanted = new HashSet<>();
        ways.forEach(wanted::addAll);
        Map<Long, Node> nodes = new HashMap<>();
        file.scan(element -> {
            if (element instanceof Node node && wanted.contains(node.id())) {
                nodes.merge(node.id(), node, Node::with);
            }
        });
        return nodes;
    }
}
