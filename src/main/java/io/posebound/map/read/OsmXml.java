package io.posebound.map.read;

import io.posebound.input.Names;
import java.io.FilterReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One scan of OpenStreetMap XML. Document types are refused, so no entity is expanded and nothing else is opened. */
final class OsmXml {
    static final int MAX_NESTING = 16;

    private final Import job;
    private final Rationed text;
    private final XMLStreamReader xml;
    private final Consumer<OsmFile.Element> visitor;
    private final Map<String, String> tags = new HashMap<>();
    private final List<Long> nodes = new ArrayList<>();
    private final List<OsmFile.Member> ways = new ArrayList<>();

    private OsmXml(Import job, Rationed text, XMLStreamReader xml, Consumer<OsmFile.Element> visitor) {
        this.job = job;
        this.text = text;
        this.xml = xml;
        this.visitor = visitor;
    }

    static void scan(Import job, Consumer<OsmFile.Element> visitor) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        // The only entities left are those like &amp;, and a large file has more than the JDK's limit allows.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        try (Rationed text = new Rationed(job)) {
            XMLStreamReader xml = factory.createXMLStreamReader(text);
            job.at(() -> "line " + xml.getLocation().getLineNumber());
            new OsmXml(job, text, xml, visitor).readDocument();
            // What follows the root may be a second download, which must not be left out in silence.
            while (xml.hasNext()) {
                xml.next();
            }
        } catch (XMLStreamException e) {
            job.at(() ->
                    e.getLocation() == null ? "" : "line " + e.getLocation().getLineNumber());
            String cause = String.valueOf(e.getMessage()).replaceAll("(?s).*Message: |\\.$", "");
            throw job.error(
                    "not valid XML (" + cause + ")", "Correct it; if it was cut short, copy or export it again");
        }
        job.atWholeFile();
    }

    private void readDocument() throws XMLStreamException {
        nextChild();
        if (!xml.getLocalName().equals("osm")) {
            throw job.error(
                    "the root element is " + Names.quote(xml.getLocalName()) + ", not \"osm\"",
                    "Give OpenStreetMap or Lanelet2 XML");
        }
        while (nextChild()) {
            switch (xml.getLocalName()) {
                case "node", "way", "relation" -> readElement();
                case "remark", "error" -> Downloads.checkRemark(job, xml.getElementText());
                default -> skip(2);
            }
        }
    }

    private void readElement() throws XMLStreamException {
        String kind = xml.getLocalName();
        long id = id("id");
        double latDeg = degrees("lat");
        double lonDeg = degrees("lon");
        // An editor keeps what its user deleted, and marks it so.
        boolean deleted =
                attribute("action").equals("delete") || attribute("visible").equals("false");
        tags.clear();
        nodes.clear();
        ways.clear();
        while (nextChild()) {
            readPart();
            skip(3);
        }
        if (!deleted) {
            visitor.accept(
                    switch (kind) {
                        case "node" -> new OsmFile.Node(id, latDeg, lonDeg, Map.copyOf(tags));
                        case "way" -> new OsmFile.Way(id, List.copyOf(nodes), Map.copyOf(tags));
                        default -> new OsmFile.Relation(id, List.copyOf(ways), Map.copyOf(tags));
                    });
        }
    }

    private void readPart() {
        String name = xml.getLocalName();
        if (name.equals("tag")) {
            tags.put(attribute("k"), attribute("v"));
        } else if (name.equals("member") && attribute("type").equals("way")) {
            ways.add(new OsmFile.Member(id("ref"), attribute("role")));
        } else if (name.equals("nd")) {
            // Overpass can put a node's position into the way, with its id or in place of it.
            OsmFile.Node node = attribute("ref").isEmpty()
                    ? OsmFile.Node.at(degrees("lat"), degrees("lon"), Map.of())
                    : new OsmFile.Node(id("ref"), degrees("lat"), degrees("lon"), Map.of());
            nodes.add(node.id());
            if (node.hasPosition()) {
                visitor.accept(node);
            }
        }
    }

    /** Moves to the next child of the current element, or else to its end. */
    private boolean nextChild() throws XMLStreamException {
        while (true) {
            text.chars = 0;
            int event = xml.next();
            if (event == XMLStreamConstants.DTD) {
                throw job.error("a document type is not allowed in a map", "Remove the <!DOCTYPE> declaration");
            }
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                return event == XMLStreamConstants.START_ELEMENT;
            }
        }
    }

    private void skip(int depth) throws XMLStreamException {
        if (depth > MAX_NESTING) {
            throw job.error("the XML is nested more than " + MAX_NESTING + " deep", "Check that it is the right file");
        }
        while (nextChild()) {
            skip(depth + 1);
        }
    }

    private String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "").strip();
    }

    private long id(String name) {
        return job.wholeNumber(name, attribute(name));
    }

    private double degrees(String name) {
        return attribute(name).isEmpty() ? Double.NaN : job.number(attribute(name));
    }

    /** The parser holds a whole tag or comment in memory, several times over. This limits what it gets for one. */
    private static final class Rationed extends FilterReader {
        private final Import job;
        private long chars;

        Rationed(Import job) {
            super(job.openText());
            this.job = job;
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            if (chars > Import.MAX_VALUE_CHARS) {
                throw job.error(
                        "a tag or comment is longer than " + Import.MAX_VALUE_CHARS + " characters",
                        "Shorten it, or look for a quotation mark that is missing");
            }
            int count = super.read(into, offset, length);
            chars += Math.max(0, count);
            return count;
        }
    }
}
