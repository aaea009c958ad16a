package io.posebound.map.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.posebound.input.InputException;
import io.posebound.input.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** The "coordinates" of one feature, kept flat until it is known what they are. One feature may be the whole map. */
final class GeoJsonCoordinates {
    private static final double END_OF_RING = Double.POSITIVE_INFINITY;
    private static final double END_OF_POLYGON = Double.NEGATIVE_INFINITY;

    private final Import job;

    /** Three numbers for each position, and the two end marks. */
    private final Doubles values = new Doubles();

    GeoJsonCoordinates(Import job) {
        this.job = job;
    }

    int mark() {
        return values.size();
    }

    void dropFrom(int mark) {
        values.truncate(mark);
    }

    /** Reads the array that starts at the current token. Returns its depth: 1 for a position, 0 if it holds none. */
    int read(JsonParser json) throws IOException {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            throw notAPosition(json);
        }
        if (json.nextToken().isNumeric()) {
            readPosition(json);
            return 1;
        }
        int inner = 0;
        for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
            int depth = read(json);
            if (inner != 0 && depth != 0 && depth != inner) {
                throw job.error("the coordinates are nested unevenly", "Check the brackets");
            }
            inner = Math.max(inner, depth);
        }
        if (inner == 1 || inner == 2) {
            values.add(inner == 1 ? END_OF_RING : END_OF_POLYGON);
        }
        return inner == 0 ? 0 : inner + 1;
    }

    private void readPosition(JsonParser json) throws IOException {
        int count = 0;
        for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
            boolean noHeight = count >= 2 && json.currentToken() == JsonToken.VALUE_NULL;
            if (!noHeight && !(json.currentToken().isNumeric() && Double.isFinite(json.getDoubleValue()))) {
                throw notAPosition(json);
            }
            if (count++ < 3) {
                values.add(noHeight ? Double.NaN : json.getDoubleValue());
            }
        }
        if (count < 2) {
            throw job.error("a position has only one number", "Write [longitude, latitude, height]");
        }
        if (count == 2) {
            values.add(Double.NaN);
        }
    }

    private InputException notAPosition(JsonParser json) throws IOException {
        return job.error(
                "found " + Names.quote(json.getText()) + " among the coordinates",
                "Write each position as [longitude, latitude, height], in numbers");
    }

    /** Adds the polygons that are waiting, and forgets them. */
    void drainTo(Surface surface, Placement placement, Traits traits) {
        List<Coordinate> ring = new ArrayList<>();
        List<Coordinate[]> rings = new ArrayList<>();
        int next = 0;
        while (next < values.size()) {
            double value = values.get(next++);
            if (value == END_OF_RING) {
                rings.add(ring.toArray(Coordinate[]::new));
                ring.clear();
            } else if (value == END_OF_POLYGON) {
                surface.addPolygon(rings, traits);
                rings.clear();
            } else {
                ring.add(surface.point(placement.place(value, values.get(next), values.get(next + 1))));
                next += 2;
            }
        }
        values.truncate(0);
    }
}
