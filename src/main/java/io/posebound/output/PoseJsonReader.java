package io.posebound.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.posebound.estimation.Corrections;
import io.posebound.estimation.Domain;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.pipeline.PoseRecord;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads pose records, also those of other programs: it insists only on the fields that a domain needs. */
public final class PoseJsonReader {
    private static final ObjectMapper MAPPER =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** Keeps the time within a long of nanoseconds. */
    private static final int MAX_WEEK = 15_000;

    private PoseJsonReader() {}

    static PoseRecord read(String line) {
        return read(object(line));
    }

    /** Parses a JSON object. Like {@link #read}, it throws {@link IllegalArgumentException} with the problem. */
    public static JsonNode object(String text) {
        try {
            JsonNode node = MAPPER.readTree(text);
            if (!node.isObject()) {
                throw new IllegalArgumentException("not a JSON object");
            }
            return node;
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("not a whole JSON object", e);
        }
    }

    public static PoseRecord read(JsonNode record) {
        if (record.has("v") && record.path("v").asInt() != PoseJson.VERSION) {
            throw new IllegalArgumentException("the format version \"v\" is not " + PoseJson.VERSION);
        }
        JsonNode boxes = record.path("boxes");
        if (record.hasNonNull("boxes") && !boxes.isArray()) {
            throw new IllegalArgumentException("\"boxes\" is not a list");
        }
        Domain domain = boxes.isEmpty() ? null : domain(record);
        GpsTime time = time(record);
        Pose pose =
                new Pose(status(record, domain != null), record.path("reason").asText(""), domain);
        return new PoseRecord(record.path("seq").asLong(), time, time == null ? 0 : time.tabulatedLeapSeconds(), pose);
    }

    private static Status status(JsonNode record, boolean hasDomain) {
        if (!record.has("status") && hasDomain) {
            return Status.OK;
        }
        for (Status status : Status.values()) {
            if (PoseJson.name(status).equals(record.path("status").asText())) {
                return status;
            }
        }
        throw new IllegalArgumentException("\"status\" is not starting, ok, degraded or fault");
    }

    private static @Nullable GpsTime time(JsonNode record) {
        if (!record.hasNonNull("gps_week") && !record.hasNonNull("tow")) {
            return null;
        }
        double week = number(record, "gps_week");
        double towS = number(record, "tow");
        if (week < 0 || week > MAX_WEEK || Math.abs(towS) > 100.0 * GpsTime.SECONDS_PER_WEEK) {
            throw new IllegalArgumentException("\"gps_week\" and \"tow\" are not a GPS time");
        }
        return GpsTime.of((int) week, towS);
    }

    private static Domain domain(JsonNode record) {
        List<Domain.Rectangle> boxes = new ArrayList<>();
        for (JsonNode box : record.path("boxes")) {
            double[] sides = numbers(box, BoxCover.SIDES, "a box");
            boxes.add(new Domain.Rectangle(sides[0], sides[1], sides[2], sides[3]));
        }
        double[] origin = numbers(record.path("origin"), 3, "\"origin\"");
        return new Domain(
                new Geodetic(
                        number(record, "lat"),
                        number(record, "lon"),
                        record.path("height").asDouble(origin[2])),
                number(record, "heading_deg"),
                number(record, "heading_bound_deg"),
                number(record, "radius_m"),
                number(record, "along_m"),
                number(record, "across_m"),
                record.path("risk").asDouble(Double.NaN),
                new Geodetic(origin[0], origin[1], origin[2]),
                List.copyOf(boxes),
                record.path("speed_mps").asDouble(Double.NaN),
                record.path("yaw_rate_deg_s").asDouble(Double.NaN),
                record.path("fix_age_s").asDouble(Double.NaN),
                record.path("satellites").asInt(),
                texts(record.path("faulty")),
                record.path("hypotheses").asInt(),
                numberIfAny(record, "free_radius_m"),
                numberIfAny(record, "height_bound_m"),
                corrections(record.path("corrections").asText()),
                texts(record.path("roads")));
    }

    /** A word that is absent, or newer than this reader, claims no corrections. */
    private static Corrections corrections(String word) {
        for (Corrections corrections : Corrections.values()) {
            if (PoseJson.name(corrections).equals(word)) {
                return corrections;
            }
        }
        return Corrections.NONE;
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    private static double numberIfAny(JsonNode record, String name) {
        return record.hasNonNull(name) ? number(record, name) : Double.NaN;
    }

    private static double number(JsonNode record, String name) {
        JsonNode value = record.path(name);
        if (!isFinite(value)) {
            throw new IllegalArgumentException("\"" + name + "\" is missing or not a number");
        }
        return value.doubleValue();
    }

    private static double[] numbers(JsonNode list, int count, String what) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            if (list.size() != count || !isFinite(list.path(i))) {
                throw new IllegalArgumentException(what + " is not a list of " + count + " numbers");
            }
            values[i] = list.path(i).doubleValue();
        }
        return values;
    }

    private static boolean isFinite(JsonNode value) {
        return value.isNumber() && Double.isFinite(value.doubleValue());
    }
}
