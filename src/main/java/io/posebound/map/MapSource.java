package io.posebound.map;

import io.posebound.geo.Geodetic;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A map file and how to read it: the {@code [map]} table. Null means that the user did not say. The reader then takes
 * the default of the file's format, or refuses where no default is safe; it also checks ranges and combinations.
 *
 * @param horizontalErrorM bound on a vertex's error to the east and to the north
 * @param verticalErrorM bound on the error of a height
 * @param groundHeightM ellipsoidal height of the roads that have none in the file
 * @param heightReference what the file's heights are measured from
 * @param geoidOffsetM height of sea level above the ellipsoid
 * @param origin where the point (0, 0, 0) of a file with local coordinates lies
 * @param crs the projected system of the file's coordinates, such as {@code EPSG:2154} or {@code MGRS:54SUE}
 * @param erosionM how far the reference point stays from the road's edge: at most half the vehicle's width
 */
public record MapSource(
        Path file,
        @Nullable Double horizontalErrorM,
        @Nullable Double verticalErrorM,
        @Nullable Double groundHeightM,
        @Nullable HeightReference heightReference,
        @Nullable Double geoidOffsetM,
        @Nullable Geodetic origin,
        @Nullable String crs,
        double erosionM) {

    /** What the heights in a file are measured from. */
    public enum HeightReference {
        ELLIPSOID,
        SEA_LEVEL,
        /** The file is read as if it had no heights. */
        IGNORE
    }

    /** A file with nothing declared about it. */
    public static MapSource of(Path file) {
        return new MapSource(file, null, null, null, null, null, null, null, 0);
    }
}
