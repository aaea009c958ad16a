package io.posebound.map.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.posebound.geo.Geodetic;
import io.posebound.input.InputException;
import io.posebound.input.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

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

    /** Places what was read between two marks, and gives each polygon's rings, or all lines, or the points as one. */
    void forEachShape(int from, int to, Placement placement, Consumer<List<List<Geodetic>>> action) {
        List<Geodetic> line = new ArrayList<>();
        List<List<Geodetic>> lines = new ArrayList<>();
        int next = from;
        while (next < to) {
            double value = values.get(next++);
            if (Double.isFinite(value)) {
                line.add(placement.place(value, values.get(next), values.get(next + 1)));
                next += 2;
            }
            if (!line.isEmpty() && (value == END_OF_RING || next == to)) {
                lines.add(line);
                line = new ArrayList<>();
            }
            if (value == END_OF_POLYGON || next == to) {
                action.accept(lines);
                lines = new ArrayList<>();
            }
        }
    }
}
