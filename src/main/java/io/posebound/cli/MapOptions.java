package io.posebound.cli;

import io.posebound.config.Configuration;
import io.posebound.geo.Geodetic;
import io.posebound.input.InputException;
import io.posebound.map.MapSource;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The keys of {@code [map]} as flags. A flag takes the place of the configuration's value. */
final class MapOptions {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "Take the map and its settings from this configuration.")
    private @Nullable Path configuration;

    @Option(
            names = "--horizontal-error-m",
            paramLabel = "M",
            scope = ScopeType.INHERIT,
            description = "Bound on a vertex's error, east and north.")
    private @Nullable Double horizontalErrorM;

    @Option(
            names = "--vertical-error-m",
            paramLabel = "M",
            scope = ScopeType.INHERIT,
            description = "Bound on the error of a height.")
    private @Nullable Double verticalErrorM;

    @Option(
            names = "--ground-height-m",
            paramLabel = "M",
            scope = ScopeType.INHERIT,
            description = "Ellipsoidal height of roads that have none.")
    private @Nullable Double groundHeightM;

    @Option(
            names = "--height-reference",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            description = "Of the file's heights: ellipsoid, sea_level or ignore.")
    private MapSource.@Nullable HeightReference heightReference;

    @Option(
            names = "--geoid-offset-m",
            paramLabel = "M",
            scope = ScopeType.INHERIT,
            description = "Height of sea level above the ellipsoid.")
    private @Nullable Double geoidOffsetM;

    @Option(
            names = "--origin",
            paramLabel = "LAT,LON,HEIGHT",
            scope = ScopeType.INHERIT,
            description = "Where the zero of local coordinates lies.")
    private @Nullable String origin;

    @Option(
            names = "--crs",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            description = "A projected system, such as EPSG:2154 or MGRS:54SUE.")
    private @Nullable String crs;

    @Option(
            names = "--erosion-m",
            paramLabel = "M",
            scope = ScopeType.INHERIT,
            description = "Take this much off every edge of the road.")
    private @Nullable Double erosionM;

    /** How to read the given file, or else the configured one. */
    MapSource source(@Nullable Path file) {
        MapSource base = configuration == null
                ? null
                : Configuration.read(configuration).map().orElse(null);
        if (base == null) {
            if (file == null) {
                throw new InputException("no map is named", "Give a map file, or --config with a [map] table");
            }
            base = MapSource.of(file);
        }
        return new MapSource(
                Objects.requireNonNullElse(file, base.file()),
                either(horizontalErrorM, base.horizontalErrorM()),
                either(verticalErrorM, base.verticalErrorM()),
                either(groundHeightM, base.groundHeightM()),
                either(heightReference, base.heightReference()),
                either(geoidOffsetM, base.geoidOffsetM()),
                origin == null ? base.origin() : position(origin),
                either(crs, base.crs()),
                Objects.requireNonNullElse(erosionM, base.erosionM()));
    }

    /** The files that a result must not replace. */
    List<Path> inputs(MapSource source) {
        return Stream.concat(Stream.of(source.file()), Stream.ofNullable(configuration))
                .toList();
    }

    private static <T> @Nullable T either(@Nullable T flag, @Nullable T configured) {
        return flag == null ? configured : flag;
    }

    private static Geodetic position(String text) {
        String[] parts = text.split(",", -1);
        if (parts.length != 3 || !Stream.of(parts).allMatch(part -> part.matches(" *[-+]?\\d+(\\.\\d*)? *"))) {
            throw new InputException("--origin is not three numbers", "Write it as --origin 48.8416,2.3837,80");
        }
        return new Geodetic(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]), Double.parseDouble(parts[2]));
    }
}
