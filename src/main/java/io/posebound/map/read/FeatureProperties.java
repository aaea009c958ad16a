package io.posebound.map.read;

import com.fasterxml.jackson.core.JsonToken;
import io.posebound.map.Levels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a GeoJSON feature says of itself: its id, its bounds, and OpenStreetMap's tags as exports write them. */
final class FeatureProperties {
    /** Where exports put the id if not in the feature's own member, the most telling first. */
    private static final List<String> ID_KEYS = List.of("@id", "osm_way_id", "osm_id", "osmid", "id", "fid");

    /** The main keys of what OpenStreetMap maps as areas. */
    private static final Set<String> KINDS = Set.of(
            "highway",
            "amenity",
            "building",
            "building:part",
            "landuse",
            "natural",
            "leisure",
            "boundary",
            "waterway",
            "man_made",
            "barrier",
            "railway",
            "place",
            "shop",
            "tourism");

    private static final Set<String> ROAD_KEYS =
            Set.of("width", "lanes", "oneway", "junction", "layer", "tunnel", "bridge", "area", "parking", "fclass");

    /** A pair in the column in which GDAL gathers the tags that have none of their own. */
    private static final Pattern OTHER_TAG = Pattern.compile("\"([a-z]{1,10})\"=>\"([^\"]{0,100})\"");

    private final Map<String, String> tags = new HashMap<>();
    private String id = "";
    private List<String> roadIds = List.of();
    private Levels levels = Levels.GROUND;
    private @Nullable Double verticalErrorM;

    void setId(String own) {
        id = own;
    }

    /** Reads the object at the current token. */
    void read(JsonFile json) throws IOException {
        if (!json.isAt(JsonToken.START_OBJECT)) {
            json.skip();
            return;
        }
        for (String name = json.nextMember(); name != null; name = json.nextMember()) {
            String key = name.toLowerCase(Locale.ROOT);
            switch (key) {
                case "vertical_error_m" -> verticalErrorM = json.bound(Float.MAX_VALUE);
                case "road_levels" -> levels = readLevels(json);
                case "road_ids" -> roadIds = values(json);
                case "tags" -> read(json);
                case "other_tags" -> readOtherTags(json.text());
                case "exceededtransferlimit" -> Downloads.checkTransferLimit(json.job(), json.text());
                default -> readTag(json, key);
            }
        }
    }

    Map<String, String> tags() {
        return tags;
    }

    /** The ids of the roads that the feature stands for; empty if it has none. */
    List<String> ids() {
        if (!roadIds.isEmpty()) {
            return roadIds;
        }
        if (!id.isEmpty()) {
            return List.of(id);
        }
        return ID_KEYS.stream()
                .flatMap(key -> Stream.ofNullable(tags.get(key)))
                .findFirst()
                .map(value -> List.of(value.split(";", -1)))
                .orElse(List.of());
    }

    Traits traits() {
        return new Traits(levels, verticalErrorM, 0, 0, ids());
    }

    /** Whether its tags are those of something that OpenStreetMap maps, be it a road or not. */
    boolean hasOsmKind() {
        return KINDS.stream().anyMatch(tags::containsKey);
    }

    private void readTag(JsonFile json, String key) throws IOException {
        if (!KINDS.contains(key) && !ROAD_KEYS.contains(key) && !ID_KEYS.contains(key)) {
            json.skip();
            return;
        }
        // Tables write whole numbers as 2.0, and Geofabrik's have F for no and fclass for highway.
        String value = String.join(";", values(json)).replaceFirst("(?<=\\d)\\.0$", "");
        if (!value.isEmpty()) {
            tags.put(
                    key.equals("fclass") ? "highway" : key,
                    switch (value) {
                        case "true" -> "yes";
                        case "false", "F" -> "no";
                        default -> value;
                    });
        }
    }

    private void readOtherTags(String text) {
        Matcher tag = OTHER_TAG.matcher(text);
        while (tag.find()) {
            tags.putIfAbsent(tag.group(1), tag.group(2));
        }
    }

    /** One value, or a list of them. */
    private static List<String> values(JsonFile json) throws IOException {
        List<String> values = new ArrayList<>();
        if (json.isAt(JsonToken.START_ARRAY)) {
            while (json.nextItem()) {
                values.add(json.isAt(JsonToken.VALUE_NULL) ? "" : json.text());
            }
        } else {
            values.add(json.text());
        }
        values.removeIf(value -> value.isEmpty() || value.equalsIgnoreCase("nan"));
        return List.copyOf(values);
    }

    private static Levels readLevels(JsonFile json) throws IOException {
        List<Levels> levels = new ArrayList<>();
        if (json.isAt(JsonToken.START_ARRAY)) {
            while (json.parser().nextToken() == JsonToken.VALUE_NUMBER_INT
                    && Math.abs(json.parser().getDoubleValue()) <= Levels.LIMIT) {
                levels.add(Levels.of(json.parser().getIntValue()));
            }
        }
        if (levels.isEmpty() || !json.isAt(JsonToken.END_ARRAY)) {
            throw json.job()
                    .error(
                            "road_levels is not a list of levels",
                            "Write it as [1] or [-1, 0], within ±" + Levels.LIMIT);
        }
        return levels.stream().reduce(Levels::hull).orElseThrow();
    }
}
