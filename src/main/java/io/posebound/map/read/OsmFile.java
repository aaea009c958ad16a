package io.posebound.map.read;

import java.io.IOException;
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
    record Node(long id, double latDeg, double lonDeg, Map<String, String> tags) implements Element {}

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
