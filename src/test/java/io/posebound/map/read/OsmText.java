package io.posebound.map.read;

import io.posebound.geo.Geodetic;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes OSM XML for tests. Tags are given as "key=value key=value". */
public final class OsmText {
    private final StringBuilder body = new StringBuilder();

    public OsmText node(int id, double eastM, double northM, String tags) {
        Geodetic point = MapFixture.at(eastM, northM, 0);
        return raw("<node id='" + id + "' lat='" + point.latDeg() + "' lon='" + point.lonDeg() + "'>" + tags(tags)
                + "</node>");
    }

    /** Nodes numbered from {@code firstId}, from pairs of east and north. */
    public OsmText nodes(int firstId, String tags, double... places) {
        for (int i = 0; i < places.length; i += 2) {
            node(firstId + i / 2, places[i], places[i + 1], tags);
        }
        return this;
    }

    public OsmText localNode(int id, double x, double y, String tags) {
        return raw("<node id='" + id + "' lat='' lon=''>" + tags("local_x=" + x + " local_y=" + y + " " + tags)
                + "</node>");
    }

    public OsmText way(int id, String tags, int... nodes) {
        String refs = Arrays.stream(nodes)
                .mapToObj(node -> "<nd ref='" + node + "'/>")
                .collect(Collectors.joining());
        return raw("<way id='" + id + "'>" + refs + tags(tags) + "</way>");
    }

    public OsmText lanelet(int id, int left, int right, String tags) {
        return raw("<relation id='" + id + "'><member type='way' role='left' ref='" + left
                + "'/><member type='way' role='right' ref='" + right + "'/>" + tags("type=lanelet " + tags)
                + "</relation>");
    }

    public OsmText raw(String xml) {
        body.append(xml).append('\n');
        return this;
    }

    public String text() {
        return "<?xml version='1.0' encoding='UTF-8'?>\n<osm version='0.6'>\n" + body + "</osm>\n";
    }

    public MapFixture fixture() {
        return new MapFixture(text());
    }

    static String tags(String tags) {
        return Arrays.stream(tags.split(" "))
                .filter(tag -> !tag.isEmpty())
                .map(tag -> "<tag k='" + tag.replace("=", "' v='") + "'/>")
                .collect(Collectors.joining());
    }
}
