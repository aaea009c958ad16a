package io.posebound.sim.campaign;

import io.posebound.geo.Geodetic;
import io.posebound.input.InputException;
import io.posebound.input.TextFile;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The outlines of a Lanelet2 map's lanes, read without the daemon's code, to tell which one a place is in. */
final class Lanes {
    /** A place counts as in a lane if it is this far inside, in degrees: 1 to 2 cm, as the reference is rounded. */
    private static final double MARGIN_DEG = 2e-7;

    private final Map<String, Point2D> nodes = new HashMap<>();
    private final Map<String, List<String>> ways = new HashMap<>();
    private final Map<String, Map<String, String>> relations = new HashMap<>();
    private final Map<String, Path2D> outlines = new TreeMap<>();

    private Lanes() {}

    static Lanes read(Path file) throws IOException {
        Lanes lanes = new Lanes();
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = TextFile.openBytes(file, Long.MAX_VALUE)) {
            lanes.parse(factory.createXMLStreamReader(in));
        } catch (XMLStreamException | NumberFormatException e) {
            throw new InputException(
                    file, "", "this is no Lanelet2 map with latitudes and longitudes", "Name one as OSM XML");
        }
        lanes.relations.forEach(lanes::outline);
        if (lanes.outlines.isEmpty()) {
            throw new InputException(
                    file, "", "there is no lanelet of a road", "Name a Lanelet2 map, or another --kind");
        }
        return lanes;
    }

    /** The ids of the lanelets at a place; in a junction there are several. */
    List<String> at(Geodetic place) {
        return outlines.entrySet().stream()
                .filter(lane -> lane.getValue()
                        .contains(
                                place.lonDeg() - MARGIN_DEG,
                                place.latDeg() - MARGIN_DEG,
                                2 * MARGIN_DEG,
                                2 * MARGIN_DEG))
                .map(Map.Entry::getKey)
                .toList();
    }

    private void parse(XMLStreamReader xml) throws XMLStreamException {
        List<String> way = new ArrayList<>();
        Map<String, String> traits = new HashMap<>();
        while (xml.hasNext()) {
            if (xml.next() != XMLStreamReader.START_ELEMENT) {
                continue;
            }
            String name = xml.getLocalName();
            if (List.of("node", "way", "relation").contains(name)) {
                way = new ArrayList<>();
                traits = new HashMap<>();
            }
            switch (name) {
                case "node" ->
                    nodes.put(
                            text(xml, "id"),
                            new Point2D.Double(
                                    Double.parseDouble(text(xml, "lon")), Double.parseDouble(text(xml, "lat"))));
                case "way" -> ways.put(text(xml, "id"), way);
                case "nd" -> way.add(text(xml, "ref"));
                case "relation" -> relations.put(text(xml, "id"), traits);
                case "member" -> traits.merge("role " + text(xml, "role"), text(xml, "ref"), (one, other) -> "several");
                case "tag" -> traits.put(text(xml, "k"), text(xml, "v"));
                default -> {}
            }
        }
    }

    private static String text(XMLStreamReader xml, String attribute) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, attribute), "");
    }

    /** Lanelets whose border is several ways are left out. */
    private void outline(String id, Map<String, String> traits) {
        List<Point2D> left = border(traits.getOrDefault("role left", ""));
        List<Point2D> right = border(traits.getOrDefault("role right", ""));
        if (left.isEmpty()
                || right.isEmpty()
                || !List.of("road", "highway").contains(traits.getOrDefault("subtype", "road"))) {
            return;
        }
        Point2D leftEnd = left.get(left.size() - 1);
        Point2D rightEnd = right.get(right.size() - 1);
        if (left.get(0).distance(right.get(0)) + leftEnd.distance(rightEnd)
                < left.get(0).distance(rightEnd) + leftEnd.distance(right.get(0))) {
            Collections.reverse(right);
        }
        Path2D ring = new Path2D.Double();
        ring.moveTo(left.get(0).getX(), left.get(0).getY());
        Stream.concat(left.stream(), right.stream()).forEach(point -> ring.lineTo(point.getX(), point.getY()));
        ring.closePath();
        outlines.put(id, ring);
    }

    private List<Point2D> border(String way) {
        return ways.getOrDefault(way, List.of()).stream()
                .filter(nodes::containsKey)
                .map(nodes::get)
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
