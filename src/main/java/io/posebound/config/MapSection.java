package io.posebound.config;

import io.posebound.geo.Geodetic;
import io.posebound.map.MapSource;
import io.posebound.map.RoadMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code [map]}. What it leaves out stays null, because the defaults depend on the file's format. */
final class MapSection {
    private MapSection() {}

    static MapSource read(Section map) {
        return new MapSource(
                map.require("file", "\"map.geojson\"").path(),
                number(map, "horizontal_error_m", 0, 100),
                number(map, "vertical_error_m", 0, 1000),
                number(map, "ground_height_m", RoadMap.LOWEST_ROAD_M, RoadMap.HIGHEST_ROAD_M),
                map.get("height_reference")
                        .map(value -> value.choice(MapSource.HeightReference.class))
                        .orElse(null),
                number(map, "geoid_offset_m", -120, 120),
                map.get("origin").map(MapSection::origin).orElse(null),
                map.get("crs").map(Value::text).orElse(null),
                map.number("erosion_m", 0, 5, 0));
    }

    private static @Nullable Double number(Section map, String key, double min, double max) {
        return map.get(key).map(value -> value.number(min, max)).orElse(null);
    }

    private static Geodetic origin(Value origin) {
        List<Value> parts = origin.triple("[latitude, longitude, height]");
        return new Geodetic(
                parts.get(0).number(-90, 90),
                parts.get(1).number(-180, 180),
                parts.get(2).number(RoadMap.LOWEST_ROAD_M, RoadMap.HIGHEST_ROAD_M));
    }
}
