package io.posebound.map.read;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A file in OpenStreetMap's data model. It is scanned several times, each for what the last one showed to be needed, so
 * memory follows the roads rather than the file, and the order of elements does not matter.
 */
@FunctionalInterface
interface OsmFile {
    void scan(Consumer<Element> visitor) throws IOException;

    sealed interface Element {
        Map<String, String> tags();

        /** The tag's value, or "" where it is absent. */
        default String tag(String key) {
            return tags().getOrDefault(key, "");
        }
    }

    /** Latitude and longitude are NaN where the file gives none. */
    record Node(long id, double latDeg, double lonDeg, Map<String, String> tags) implements Element {
        /** A node that has only a position. Its id is made of that, to a centimetre, and is far below any real one. */
        static Node at(double latDeg, double lonDeg, Map<String, String> tags) {
            long row = Math.round((latDeg + 90) * 1e7);
            long column = Math.round((Math.IEEEremainder(lonDeg, 360) + 180) * 1e7);
            return new Node(Long.MIN_VALUE + (row << Integer.SIZE) + column, latDeg, lonDeg, tags);
        }

        boolean hasPosition() {
            return !Double.isNaN(latDeg + lonDeg);
        }

        /** Joins two mentions of a node. That within a way has no tags, and may have no position. */
        Node with(Node other) {
            if (hasPosition() && other.tags.isEmpty()) {
                return this;
            }
            Node placed = hasPosition() ? this : other;
            Map<String, String> all = new HashMap<>(other.tags);
            all.putAll(tags);
            return new Node(id, placed.latDeg, placed.lonDeg, Map.copyOf(all));
        }
    }

    record Way(long id, List<Long> nodes, Map<String, String> tags) implements Element {}

    record Relation(long id, List<Member> ways, Map<String, String> tags) implements Element {
        List<Long> waysAs(String role) {
            return ways.stream()
                    .filter(way -> way.role().equals(role))
                    .map(Member::id)
                    .toList();
        }
    }

    record Member(long id, String role) {}
}
