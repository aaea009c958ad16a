package io.posebound.map.read;

import com.fasterxml.jackson.core.JsonToken;
import io.posebound.input.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The features of GeoJSON (RFC 7946), one at a time. An object's members may come in any order, so the file is passed
 * twice: a collection's coordinate system may follow its features.
 */
final class GeoJsonFile {
    private static final Set<String> CONTAINERS = Set.of("Feature", "FeatureCollection", "GeometryCollection");
    private static final Map<String, Integer> DEPTHS =
            Map.of("Point", 1, "MultiPoint", 2, "LineString", 2, "MultiLineString", 3, "Polygon", 3, "MultiPolygon", 4);

    /** A geometry, whose coordinates lie between two marks. Its system is null where no {@code crs} member names it. */
    record Geometry(String type, int from, int to, @Nullable CrsName crs) {
        boolean isPolygon() {
            return type.endsWith("Polygon");
        }

        boolean isLine() {
            return type.endsWith("LineString");
        }

        private Geometry within(@Nullable CrsName outer) {
            return crs == null ? new Geometry(type, from, to, outer) : this;
        }
    }

    /** A feature, or a geometry that stands alone. The coordinates are valid until the next. */
    record Feature(
            String place, FeatureProperties properties, List<Geometry> geometries, GeoJsonCoordinates coordinates) {}

    private final Import job;

    /** The systems of the collections that name one, by the collection's number. */
    private final Map<Integer, CrsName> collectionSystems = new HashMap<>();

    private @Nullable Double horizontalErrorM;

    GeoJsonFile(Import job) {
        this.job = job;
    }

    /** The first pass, which gives the features without their coordinates and systems. */
    void survey(Consumer<Feature> visitor) throws IOException {
        JsonFile.scan(job, json -> new Pass(json, false, visitor).readAll());
    }

    void read(Consumer<Feature> visitor) throws IOException {
        JsonFile.scan(job, json -> new Pass(json, true, visitor).readAll());
    }

    /** The file's own bound, if it has one. */
    @Nullable
    Double horizontalErrorM() {
        return horizontalErrorM;
    }

    private final class Pass {
        private final JsonFile json;
        private final boolean withCoordinates;
        private final Consumer<Feature> visitor;
        private final GeoJsonCoordinates coordinates = new GeoJsonCoordinates(job);
        private int features;
        private int collections;

        /** How many features a server says that the query has, on all of its pages. */
        private long matched;

        Pass(JsonFile json, boolean withCoordinates, Consumer<Feature> visitor) {
            this.json = json;
            this.withCoordinates = withCoordinates;
            this.visitor = visitor;
        }

        /** Returns how many features were in lists. */
        int readAll() throws IOException {
            job.at(this::place);
            while (json.parser().nextToken() != null) {
                if (json.isAt(JsonToken.START_ARRAY)) {
                    readFeatures(null);
                } else {
                    readFeature(null);
                }
            }
            Downloads.checkCount(job, features, matched);
            return features;
        }

        private String place() {
            return (features == 0 ? "" : "feature " + features + ", ") + json.line();
        }

        private void readFeatures(@Nullable CrsName crs) throws IOException {
            json.expect(JsonToken.START_ARRAY, "a list of features");
            while (json.nextItem()) {
                features++;
                readFeature(crs);
            }
        }

        private void readFeature(@Nullable CrsName outer) throws IOException {
            int mark = coordinates.mark();
            List<Geometry> geometries = new ArrayList<>();
            FeatureProperties properties = readObject(outer, geometries);
            geometries.replaceAll(geometry -> geometry.within(outer));
            if (!geometries.isEmpty()) {
                visitor.accept(new Feature(place(), properties, geometries, coordinates));
            }
            coordinates.dropFrom(mark);
        }

        private FeatureProperties readObject(@Nullable CrsName outer, List<Geometry> into) throws IOException {
            json.expect(JsonToken.START_OBJECT, "a GeoJSON object");
            FeatureProperties properties = new FeatureProperties();
            int first = into.size();
            String type = "";
            CrsName crs = null;
            int collection = 0;
            int from = 0;
            int to = 0;
            int depth = 0;
            for (String name = json.nextMember(); name != null; name = json.nextMember()) {
                switch (name) {
                    case "type" -> {
                        json.expect(JsonToken.VALUE_STRING, "the name of a type");
                        type = json.text();
                    }
                    case "features" -> {
                        collection = ++collections;
                        readFeatures(collectionSystems.getOrDefault(collection, outer));
                    }
                    case "geometry" -> readObject(outer, into);
                    case "geometries" -> readGeometries(outer, into);
                    case "coordinates" -> {
                        from = coordinates.mark();
                        depth = withCoordinates ? coordinates.read(json.parser()) : 0;
                        to = coordinates.mark();
                        json.skip();
                    }
                    case "crs" -> crs = CrsName.read(json);
                    case "id" -> properties.setId(json.text());
                    case "properties" -> properties.read(json);
                    default -> readForeign(name);
                }
            }
            if (isGeometry(type, depth)) {
                into.add(new Geometry(type, from, to, null));
            }
            for (int i = first; i < into.size(); i++) {
                into.set(i, into.get(i).within(crs));
            }
            if (collection > 0 && crs != null) {
                collectionSystems.put(collection, crs);
            }
            return properties;
        }

        private void readGeometries(@Nullable CrsName outer, List<Geometry> into) throws IOException {
            json.expect(JsonToken.START_ARRAY, "a list of geometries");
            while (json.nextItem()) {
                readObject(outer, into);
            }
        }

        private void readForeign(String name) throws IOException {
            switch (name) {
                case "horizontal_error_m" -> {
                    double boundM = json.bound(SourceCheck.MAX_HORIZONTAL_ERROR_M);
                    horizontalErrorM = horizontalErrorM == null ? boundM : Math.max(horizontalErrorM, boundM);
                }
                case "exceededTransferLimit" -> Downloads.checkTransferLimit(job, json.text());
                case "numberMatched", "totalFeatures" -> matched = Math.max(matched, wholeOrZero());
                case "remark" -> Downloads.checkFreeRemark(job, json.text());
                default -> json.skip();
            }
        }

        private long wholeOrZero() throws IOException {
            return (long) Import.numberOrNaN(json.text());
        }

        private boolean isGeometry(String type, int depth) {
            Integer wanted = DEPTHS.get(type);
            if (wanted == null && (!CONTAINERS.contains(type) || depth != 0)) {
                throw job.error(
                        type.isEmpty()
                                ? "an object has no \"type\""
                                : "the type " + Names.quote(type) + " does not fit here",
                        "Give GeoJSON with Polygon or MultiPolygon geometries");
            }
            if (wanted != null && depth != 0 && depth != wanted && !type.endsWith("Point")) {
                throw job.error(
                        "the coordinates of a " + type + " are nested " + depth + " deep",
                        "A line is a list of positions, a Polygon a list of rings, and a Multi type a list of those");
            }
            return wanted != null;
        }
    }
}
