package io.posebound.map.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.posebound.input.Names;
import io.posebound.map.Levels;
import io.posebound.map.MapSource.HeightReference;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads the polygons of GeoJSON (RFC 7946), one feature at a time. An object's members may come in any order. */
final class GeoJsonReader {
    static final int MAX_NESTING = 64;

    private static final Set<String> WITHOUT_AREA = Set.of("Point", "MultiPoint", "LineString", "MultiLineString");
    private static final Set<String> CONTAINERS = Set.of("Feature", "FeatureCollection", "GeometryCollection");
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_NESTING).build())
            .build();

    private final Import job;
    private final JsonParser json;
    private final Surface surface;
    private final Placement placement;
    private final GeoJsonCoordinates coordinates;
    private int feature;

    private GeoJsonReader(Import job, JsonParser json) {
        this.job = job;
        this.json = json;
        this.surface = new Surface(job, "GeoJSON", new Heights(job, HeightReference.ELLIPSOID), Accuracy.SURFACES);
        this.placement = Placement.of(job);
        this.coordinates = new GeoJsonCoordinates(job);
    }

    static Surface read(Import job) throws IOException {
        try (JsonParser json = JSON.createParser(job.openText())) {
            GeoJsonReader reader = new GeoJsonReader(job, json);
            job.at(reader::place);
            while (json.nextToken() != null) {
                reader.readFeature();
            }
            return reader.surface;
        } catch (StreamConstraintsException e) {
            throw job.error(
                    "the JSON is nested more than " + MAX_NESTING + " deep, or holds an overlong value",
                    "Check that it is GeoJSON");
        } catch (JsonEOFException e) {
            throw job.error("the file ends in the middle of the JSON", "Copy or export it again");
        } catch (JsonProcessingException e) {
            String cause = e.getOriginalMessage().replaceAll("(?s)(: | \\(for |\n).*", "");
            throw job.error("not valid JSON (" + cause + ")", "Correct it, or export it again");
        }
    }

    private String place() {
        return (feature == 0 ? "" : "feature " + feature + ", ") + "line "
                + json.currentLocation().getLineNr();
    }

    /** Reads an object, and adds the polygons in it. They wait until its end, as its properties may come last. */
    private void readFeature() throws IOException {
        Traits traits = readObject();
        coordinates.drainTo(surface, placement, traits);
    }

    private Traits readObject() throws IOException {
        expect(JsonToken.START_OBJECT, "a GeoJSON object");
        String type = "";
        Traits traits = Traits.PLAIN;
        int mark = coordinates.mark();
        int depth = 0;
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            if (json.nextToken() == JsonToken.VALUE_NULL) {
                continue;
            }
            switch (name) {
                case "type" -> {
                    expect(JsonToken.VALUE_STRING, "the name of a type");
                    type = json.getText();
                }
                case "features" -> readFeatures();
                case "geometry" -> readObject();
                case "geometries" -> readGeometries();
                case "coordinates" -> depth = coordinates.read(json);
                case "properties" -> traits = readProperties();
                case "horizontal_error_m" -> surface.stateHorizontalError(bound(SourceCheck.MAX_HORIZONTAL_ERROR_M));
                default -> json.skipChildren();
            }
        }
        checkType(type, depth, mark);
        return traits;
    }

    private void checkType(String type, int depth, int mark) {
        if (WITHOUT_AREA.contains(type)) {
            coordinates.dropFrom(mark);
            job.count("points and lines, skipped as they have no area");
        } else if (type.equals("Polygon") || type.equals("MultiPolygon")) {
            if (depth != 0 && depth != (type.equals("Polygon") ? 3 : 4)) {
                throw job.error(
                        "the coordinates of a " + type + " are nested " + depth + " deep",
                        "A Polygon is a list of rings, each a list of positions; a MultiPolygon is a list of those");
            }
        } else if (!CONTAINERS.contains(type) || depth != 0) {
            throw job.error(
                    type.isEmpty()
                            ? "an object has no \"type\""
                            : "the type " + Names.quote(type) + " does not fit here",
                    "Give GeoJSON with Polygon or MultiPolygon geometries");
        }
    }

    private void readFeatures() throws IOException {
        expect(JsonToken.START_ARRAY, "a list of features");
        while (json.nextToken() != JsonToken.END_ARRAY) {
            feature++;
            readFeature();
        }
    }

    private void readGeometries() throws IOException {
        expect(JsonToken.START_ARRAY, "a list of geometries");
        while (json.nextToken() != JsonToken.END_ARRAY) {
            readObject();
        }
    }

    private Traits readProperties() throws IOException {
        Levels levels = Levels.GROUND;
        Double errorM = null;
        if (json.currentToken() != JsonToken.START_OBJECT) {
            json.skipChildren();
            return Traits.PLAIN;
        }
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            if (json.nextToken() == JsonToken.VALUE_NULL) {
                continue;
            }
            switch (name) {
                case "vertical_error_m" -> errorM = bound(Float.MAX_VALUE);
                case "road_levels" -> levels = readLevels();
                default -> json.skipChildren();
            }
        }
        return new Traits(levels, errorM, 0, 0, List.of());
    }

    private Levels readLevels() throws IOException {
        List<Levels> levels = new ArrayList<>();
        if (json.currentToken() == JsonToken.START_ARRAY) {
            while (json.nextToken() == JsonToken.VALUE_NUMBER_INT && Math.abs(json.getDoubleValue()) <= Levels.LIMIT) {
                levels.add(Levels.of(json.getIntValue()));
            }
        }
        if (levels.isEmpty() || json.currentToken() != JsonToken.END_ARRAY) {
            throw job.error(
                    "road_levels is not a list of levels", "Write it as [1] or [-1, 0], within ±" + Levels.LIMIT);
        }
        return levels.stream().reduce(Levels::hull).orElseThrow();
    }

    private double bound(double limitM) throws IOException {
        if (!json.currentToken().isNumeric() || !(json.getDoubleValue() >= 0 && json.getDoubleValue() <= limitM)) {
            throw job.error(
                    json.currentName() + " is " + Names.quote(json.getText()), "Give an error bound in metres, from 0");
        }
        return json.getDoubleValue();
    }

    private void expect(JsonToken token, String what) throws IOException {
        if (json.currentToken() != token) {
            throw job.error(
                    "found " + Names.quote(json.getText()) + " in place of " + what, "Check that it is GeoJSON");
        }
    }
}
