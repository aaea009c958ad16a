package io.posebound.map.write;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.posebound.geo.Geodetic;
import io.posebound.geo.Vec3;
import io.posebound.map.Levels;
import io.posebound.map.RoadMap;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Writes a map as one feature a facet, with its bounds, levels and ids, so that it reads back with no settings. */
public final class GeoJsonWriter {
    /** Both keep about a hundredth of a millimetre. */
    private static final int DEGREE_DECIMALS = 10;

    private static final int METRE_DECIMALS = 5;

    private GeoJsonWriter() {}

    public static void write(RoadMap map, Writer out) throws IOException {
        out.write("{\"type\":\"FeatureCollection\",\"horizontal_error_m\":");
        out.write(decimal(map.statedHorizontalErrorM(), METRE_DECIMALS) + ",\"features\":[\n");
        for (int facet = 0; facet < map.facetCount(); facet++) {
            String first = position(map, facet, 0);
            out.write("{\"type\":\"Feature\",\"properties\":{" + properties(map, facet) + "},");
            out.write("\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[");
            out.write(String.join(",", first, position(map, facet, 1), position(map, facet, 2), first));
            out.write(facet + 1 < map.facetCount() ? "]]}},\n" : "]]}}\n");
        }
        out.write("]}\n");
    }

    private static String properties(RoadMap map, int facet) {
        double errorM = map.statedVerticalErrorM(facet);
        Levels levels = map.levels(facet);
        StringJoiner members = new StringJoiner(",");
        if (!Double.isInfinite(errorM)) {
            members.add("\"vertical_error_m\":" + decimal(errorM, METRE_DECIMALS));
        }
        if (!levels.equals(Levels.GROUND)) {
            members.add("\"road_levels\":[" + levels.lowest() + "," + levels.highest() + "]");
        }
        if (!map.roads(facet).isEmpty()) {
            members.add(map.roads(facet).stream()
                    .map(id -> '"' + new String(JsonStringEncoder.getInstance().quoteAsString(id)) + '"')
                    .collect(Collectors.joining(",", "\"road_ids\":[", "]")));
        }
        return members.toString();
    }

    private static String position(RoadMap map, int facet, int corner) {
        Geodetic point = map.frame()
                .toGeodetic(new Vec3(map.east(facet, corner), map.north(facet, corner), map.up(facet, corner)));
        boolean free = Double.isInfinite(map.verticalErrorM(facet));
        return "[" + decimal(point.lonDeg(), DEGREE_DECIMALS) + "," + decimal(point.latDeg(), DEGREE_DECIMALS)
                + (free ? "" : "," + decimal(point.heightM(), METRE_DECIMALS)) + "]";
    }

    private static String decimal(double value, int decimals) {
        return BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
                .stripTrailingZeros()
                .toPlainString();
    }
}
