package io.posebound.map;

import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** A made-up city for benchmarks: a slanting grid of 7 m streets on rolling ground, one GeoJSON feature a triangle. */
public final class GridCity {
    private static final LocalFrame FRAME = new LocalFrame(new Geodetic(48.85, 2.35, 0));
    private static final double STREET_M = 7;
    private static final int SQUARES_PER_BLOCK = 13;
    private static final int FACETS_PER_BLOCK = 2 * (2 * SQUARES_PER_BLOCK - 1);
    private static final double SLANT_RAD = 0.4;

    private GridCity() {}

    /** Writes a city of at least so many facets. Those of all sizes are alike near their centre. */
    public static void write(Path file, int facets) throws IOException {
        int half = SQUARES_PER_BLOCK * (int) Math.ceil(0.5 * Math.sqrt((double) facets / FACETS_PER_BLOCK));
        try (Writer out = Files.newBufferedWriter(file)) {
            String separator = "{\"type\":\"FeatureCollection\",\"features\":[\n";
            for (int i = -half; i <= half; i++) {
                for (int j = -half; j <= half; j++) {
                    if (i % SQUARES_PER_BLOCK == 0 || j % SQUARES_PER_BLOCK == 0) {
                        String first = position(i, j);
                        String opposite = position(i + 1, j + 1);
                        out.write(separator + feature(first, position(i + 1, j), opposite));
                        separator = ",\n";
                        out.write(separator + feature(first, opposite, position(i, j + 1)));
                    }
                }
            }
            out.write("]}\n");
        }
    }

    /** The road surface at grid coordinates. Streets lie from 0 to 1, from 13 to 14, and so on, in each. */
    public static Geodetic at(double i, double j) {
        double eastM = STREET_M * (i * Math.cos(SLANT_RAD) - j * Math.sin(SLANT_RAD));
        double northM = STREET_M * (i * Math.sin(SLANT_RAD) + j * Math.cos(SLANT_RAD));
        Geodetic point = FRAME.toGeodetic(new Vec3(eastM, northM, 0));
        return new Geodetic(point.latDeg(), point.lonDeg(), 80 + 5 * Math.sin(eastM / 200) * Math.cos(northM / 300));
    }

    private static String position(int i, int j) {
        Geodetic point = at(i, j);
        return "[" + Math.rint(point.lonDeg() * 1e8) / 1e8 + "," + Math.rint(point.latDeg() * 1e8) / 1e8 + ","
                + Math.rint(point.heightM() * 100) / 100 + "]";
    }

    private static String feature(String a, String b, String c) {
        return "{\"type\":\"Feature\",\"properties\":{},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[["
                + String.join(",", a, b, c, a) + "]]}}";
    }
}
