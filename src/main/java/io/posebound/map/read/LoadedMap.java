package io.posebound.map.read;

import io.posebound.map.RoadMap;
import java.util.List;

/**
 * A map, and what the user should know about how it was read.
 *
 * @param format such as "GeoJSON"
 * @param heights where the heights came from
 * @param notes one line for each kind of thing that was skipped, repaired or assumed
 */
public record LoadedMap(RoadMap map, String format, String heights, List<String> notes) {}
