package io.posebound.map.read;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The {@code crs} member of GeoJSON's specification of 2008, which GDAL, QGIS and PostGIS still write. */
record CrsName(String text) {
    /** In EPSG:4230, urn:ogc:def:crs:EPSG:6.6:4230, http://www.opengis.net/def/crs/EPSG/0/4230 and the like. */
    private static final Pattern CODE =
            Pattern.compile("(?:EPSG(?:\\.XML#|[:/]+(?:[\\d.]{1,10}[:/])??)|\\+|^)(\\d{4,6})(?![\\d.])");

    private static final Pattern WGS_84 = Pattern.compile("(.*[:/])?(CRS:?84H?|WGS ?84)");

    /** Reads a name, or an object that has one as its {@code name}, {@code code} or {@code href}. */
    static CrsName read(JsonFile json) throws IOException {
        if (!json.isAt(JsonToken.START_OBJECT)) {
            return new CrsName(json.text());
        }
        CrsName found = new CrsName("");
        for (String name = json.nextMember(); name != null; name = json.nextMember()) {
            switch (name) {
                case "properties", "name", "code", "href" -> found = read(json);
                default -> json.skip();
            }
        }
        return found;
    }

    /** The system of the first two coordinates, as the setting {@code crs} would name it. Empty if it is not known. */
    Optional<String> horizontal() {
        String name = text.toUpperCase(Locale.ROOT);
        if (WGS_84.matcher(name).matches()) {
            return Optional.of(Projection.WGS_84);
        }
        return name.endsWith("CRS83")
                ? Optional.of("EPSG:4269")
                : codes().stream().findFirst();
    }

    /** Whether a second code names the system of the heights, which are then not above the ellipsoid. */
    boolean hasVertical() {
        return codes().size() > 1;
    }

    private List<String> codes() {
        return CODE.matcher(text.toUpperCase(Locale.ROOT))
                .results()
                .map(code -> "EPSG:" + code.group(1))
                .toList();
    }
}
