package io.posebound.map.read;

import io.posebound.geo.Geodetic;
import io.posebound.input.InputException;
import io.posebound.map.MapSource;
import io.posebound.map.MapSource.HeightReference;
import io.posebound.map.RoadMap;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Refuses settings that are out of range or contradict each other, before the file is read. */
final class SourceCheck {
    static final double MAX_HORIZONTAL_ERROR_M = 100;

    private SourceCheck() {}

    static void check(MapSource source) {
        range(source, "horizontal_error_m", source.horizontalErrorM(), 0, MAX_HORIZONTAL_ERROR_M);
        range(source, "vertical_error_m", source.verticalErrorM(), 0, 10_000);
        range(source, "ground_height_m", source.groundHeightM(), RoadMap.LOWEST_ROAD_M, RoadMap.HIGHEST_ROAD_M);
        range(source, "geoid_offset_m", source.geoidOffsetM(), -120, 120);
        range(source, "erosion_m", source.erosionM(), 0, 5);
        Geodetic origin = source.origin();
        if (origin != null) {
            range(source, "the latitude of origin", origin.latDeg(), -90, 90);
            range(source, "the longitude of origin", origin.lonDeg(), -180, 180);
            range(source, "the height of origin", origin.heightM(), RoadMap.LOWEST_ROAD_M, RoadMap.HIGHEST_ROAD_M);
        }
        boolean seaLevel = source.heightReference() == HeightReference.SEA_LEVEL;
        if (seaLevel && source.geoidOffsetM() == null) {
            throw new InputException(
                    source.file(),
                    "",
                    "heights above sea level need a geoid offset",
                    "Set geoid_offset_m to the height of sea level above the WGS 84 ellipsoid at this place");
        }
        if (!seaLevel && source.geoidOffsetM() != null) {
            throw new InputException(
                    source.file(),
                    "",
                    "geoid_offset_m applies only to heights above sea level",
                    "Set height_reference = \"sea_level\", or remove the offset");
        }
    }

    private static void range(MapSource source, String name, @Nullable Double value, double lo, double hi) {
        if (value != null && !(lo <= value && value <= hi)) {
            String remedy = String.format(Locale.ROOT, "Give a value from %.0f to %.0f", lo, hi);
            throw new InputException(source.file(), "", name + " is " + value, remedy);
        }
    }
}
