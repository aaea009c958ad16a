package io.posebound.map.read;

import com.fasterxml.jackson.core.JsonToken;
import io.posebound.map.read.OsmFile.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** One scan of the JSON that Overpass and the OpenStreetMap API give, with nodes of their own or within the ways. */
final class OsmJson {
    private static final Set<String> GEOJSON_MEMBERS = Set.of("type", "features", "geometry", "coordinates");

    private final Import job;
    private final JsonFile json;
    private final Consumer<OsmFile.Element> visitor;

    private OsmJson(JsonFile json, Consumer<OsmFile.Element> visitor) {
        this.job = json.job();
        this.json = json;
        this.visitor = visitor;
    }

    /** Whether a JSON file is of this kind rather than GeoJSON. Only its beginning is read. */
    static boolean recognises(Import job) throws IOException {
        return JsonFile.scan(job, json -> {
            String name = json.parser().nextToken() == JsonToken.START_OBJECT ? json.nextMember() : null;
            while (name != null && !name.equals("elements") && !GEOJSON_MEMBERS.contains(name)) {
                json.skip();
                name = json.nextMember();
            }
            return "elements".equals(name);
        });
    }

    static void scan(Import job, Consumer<OsmFile.Element> visitor) throws IOException {
        JsonFile.scan(job, json -> {
            OsmJson reader = new OsmJson(json, visitor);
            while (json.parser().nextToken() != null) {
                reader.readDocument();
            }
            return reader;
        });
    }

    private void readDocument() throws IOException {
        json.expect(JsonToken.START_OBJECT, "an object with elements");
        for (String name = json.nextMember(); name != null; name = json.nextMember()) {
            switch (name) {
                case "elements" -> {
                    json.expect(JsonToken.START_ARRAY, "a list of elements");
                    while (json.nextItem()) {
                        visit(readObject());
                    }
                }
                case "remark", "error" -> Downloads.checkRemark(job, json.text());
                default -> json.skip();
            }
        }
    }

    /** The members of an element, of a relation's member or of a position, which may come in any order. */
    private static final class Fields {
        String type = "";
        String id = "";
        String role = "";
        double latDeg = Double.NaN;
        double lonDeg = Double.NaN;
        boolean visible = true;
        final Map<String, String> tags = new HashMap<>(0);
        final List<Long> nodes = new ArrayList<>();
        final List<Node> geometry = new ArrayList<>();
        final List<OsmFile.Member> ways = new ArrayList<>();
    }

    private Fields readObject() throws IOException {
        json.expect(JsonToken.START_OBJECT, "an object");
        Fields fields = new Fields();
        for (String name = json.nextMember(); name != null; name = json.nextMember()) {
            switch (name) {
                case "type" -> fields.type = json.text();
                case "id", "ref" -> fields.id = json.text();
                case "role" -> fields.role = json.text();
                case "lat" -> fields.latDeg = job.number(json.text());
                case "lon" -> fields.lonDeg = job.number(json.text());
                case "visible" -> fields.visible = !json.text().equals("false");
                case "tags" -> readTags(fields.tags);
                case "nodes", "geometry", "members" -> readList(name, fields);
                case "error" -> Downloads.checkRemark(job, json.text());
                default -> json.skip();
            }
        }
        return fields;
    }

    private void readTags(Map<String, String> tags) throws IOException {
        json.expect(JsonToken.START_OBJECT, "an object of tags");
        for (String key = json.nextMember(); key != null; key = json.nextMember()) {
            tags.put(key, json.text());
        }
    }

    private void readList(String name, Fields into) throws IOException {
        json.expect(JsonToken.START_ARRAY, "a list");
        while (json.nextItem()) {
            if (name.equals("nodes")) {
                into.nodes.add(job.wholeNumber("a node's id", json.text()));
                continue;
            }
            // A position outside the query's box is null.
            Fields item = json.isAt(JsonToken.VALUE_NULL) ? new Fields() : readObject();
            if (name.equals("geometry")) {
                into.geometry.add(Node.at(item.latDeg, item.lonDeg, Map.of()));
            } else if (item.type.equals("way")) {
                into.ways.add(new OsmFile.Member(job.wholeNumber("ref", item.id), item.role));
            }
        }
    }

    private void visit(Fields element) {
        if (!element.visible) {
            return;
        }
        Map<String, String> tags = Map.copyOf(element.tags);
        switch (element.type) {
            case "node" -> visitor.accept(new Node(id(element), element.latDeg, element.lonDeg, tags));
            case "way" -> visitor.accept(new OsmFile.Way(id(element), visitNodesOf(element), tags));
            case "relation" -> visitor.accept(new OsmFile.Relation(id(element), List.copyOf(element.ways), tags));
            case "" -> throw job.error("an element has no \"type\"", "Download the file again");
            case "area", "count" -> {
                // Overpass gives these beside the map.
            }
            default -> job.remark("elements of unknown type are skipped");
        }
    }

    private List<Long> visitNodesOf(Fields way) {
        if (way.nodes.isEmpty()) {
            way.geometry.forEach(node -> way.nodes.add(node.id()));
        }
        if (!way.geometry.isEmpty() && way.geometry.size() != way.nodes.size()) {
            throw job.error(
                    "way " + id(way) + " has " + way.nodes.size() + " nodes, but " + way.geometry.size() + " positions",
                    "Download the file again");
        }
        for (int i = 0; i < way.geometry.size(); i++) {
            Node place = way.geometry.get(i);
            visitor.accept(new Node(way.nodes.get(i), place.latDeg(), place.lonDeg(), Map.of()));
        }
        return List.copyOf(way.nodes);
    }

    private long id(Fields element) {
        return job.wholeNumber("id", element.id);
    }
}
