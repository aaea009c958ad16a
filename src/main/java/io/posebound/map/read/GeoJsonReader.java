package io.posebound.map.read;

import io.posebound.geo.Geodetic;
import io.posebound.input.Names;
import io.posebound.map.MapSource.HeightReference;
import io.posebound.map.read.GeoJsonFile.Feature;
import io.posebound.map.read.GeoJsonFile.Geometry;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Makes a surface of GeoJSON: of its polygons, or, if it has lines that are tagged as roads, as of OpenStreetMap. */
final class GeoJsonReader {
    /** Each takes a search of the EPSG table. */
    private static final int MAX_SYSTEMS = 16;

    private final Import job;
    private final Placement declared;
    private final Map<CrsName, Placement> placements = new HashMap<>();
    private boolean hasCentreLines;

    private GeoJsonReader(Import job) {
        this.job = job;
        this.declared = Placement.of(job);
    }

    static Surface read(Import job) throws IOException {
        return new GeoJsonReader(job).read(new GeoJsonFile(job));
    }

    private Surface read(GeoJsonFile file) throws IOException {
        file.survey(feature -> hasCentreLines |= feature.geometries().stream().anyMatch(Geometry::isLine)
                && Street.isDrivable(feature.properties().tags().getOrDefault("highway", "")));
        Surface surface = new Surface(
                job,
                hasCentreLines ? "GeoJSON of OpenStreetMap's centre lines" : "GeoJSON",
                new Heights(job, HeightReference.ELLIPSOID),
                hasCentreLines ? Accuracy.CENTRE_LINES : Accuracy.SURFACES);
        ExportedStreets streets = new ExportedStreets();
        file.read(feature -> feature.geometries().forEach(geometry -> add(feature, geometry, surface, streets)));
        streets.addTo(job, surface);
        Double errorM = file.horizontalErrorM();
        if (errorM != null) {
            surface.stateHorizontalError(errorM);
        }
        return surface;
    }

    private void add(Feature feature, Geometry geometry, Surface surface, ExportedStreets streets) {
        if (hasCentreLines && feature.properties().hasOsmKind()) {
            forEachShape(feature, geometry, lines -> streets.add(feature, geometry, lines));
        } else if (geometry.isPolygon()) {
            Traits traits = feature.properties().traits();
            forEachShape(
                    feature,
                    geometry,
                    rings -> surface.addPolygon(
                            rings.stream()
                                    .map(ring ->
                                            ring.stream().map(surface::point).toArray(Coordinate[]::new))
                                    .toList(),
                            traits));
        } else {
            job.count("points and lines, skipped as they have no area and no highway tag of a road");
        }
    }

    private void forEachShape(Feature feature, Geometry geometry, Consumer<List<List<Geodetic>>> action) {
        feature.coordinates().forEachShape(geometry.from(), geometry.to(), placement(geometry.crs()), action);
    }

    private Placement placement(@Nullable CrsName crs) {
        if (crs == null) {
            return declared;
        }
        if (!placements.containsKey(crs) && placements.size() == MAX_SYSTEMS) {
            throw job.error("the file names more than " + MAX_SYSTEMS + " coordinate systems", "Export it in one");
        }
        return placements.computeIfAbsent(crs, this::placementIn);
    }

    private Placement placementIn(CrsName crs) {
        String named = "the file's crs " + Names.quote(crs.text(), 100);
        if (Placement.isDeclared(job.source())) {
            job.remark(named + " is not used, as crs or origin is set");
            return declared;
        }
        String system = crs.horizontal()
                .orElseThrow(() -> job.error(named + " is not known", "Set crs, or export the map in WGS 84"));
        if (crs.hasVertical()) {
            job.doubtHeights();
        }
        if (system.equals(Projection.WGS_84) || system.equals("EPSG:4979")) {
            return Placement.GEOGRAPHIC;
        }
        job.remark("coordinates are in " + system + ", as the file says");
        return new Projection(job, system, null);
    }
}
