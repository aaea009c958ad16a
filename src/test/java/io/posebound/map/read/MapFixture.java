package io.posebound.map.read;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.input.InputException;
import io.posebound.interval.Box;
import io.posebound.map.MapSource;
import io.posebound.map.MapSource.HeightReference;
import io.posebound.map.RoadContractor;
import io.posebound.map.RoadMap;
import io.posebound.map.Topology;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** A map file's content and settings. Places are given in metres east and north of {@link #SITE}. */
public final class MapFixture {
    public static final Geodetic SITE = new Geodetic(48.85, 2.35, 0);

    private final byte[] content;
    private Double horizontalErrorM = 0.05;
    private Double verticalErrorM = 0.25;
    private Double groundHeightM;
    private HeightReference reference;
    private Double geoidOffsetM;
    private Geodetic origin;
    private String crs;
    private double erosionM;

    public MapFixture(byte[] content) {
        this.content = content.clone();
    }

    public MapFixture(String content) {
        this(content.getBytes(StandardCharsets.UTF_8));
    }

    public MapFixture errors(Double horizontalM, Double verticalM) {
        horizontalErrorM = horizontalM;
        verticalErrorM = verticalM;
        return this;
    }

    public MapFixture ground(double heightM) {
        groundHeightM = heightM;
        return this;
    }

    public MapFixture heights(HeightReference declared, Double offsetM) {
        reference = declared;
        geoidOffsetM = offsetM;
        return this;
    }

    public MapFixture origin(Geodetic declared) {
        origin = declared;
        return this;
    }

    public MapFixture crs(String declared) {
        crs = declared;
        return this;
    }

    public MapFixture erosion(double metres) {
        erosionM = metres;
        return this;
    }

    public LoadedMap load() {
        return load(Progress.UNHEARD);
    }

    public LoadedMap load(Progress progress) {
        try {
            Path file = Files.write(Files.createTempFile("map", ".dat"), content);
            try {
                return MapReader.load(
                        new MapSource(
                                file,
                                horizontalErrorM,
                                verticalErrorM,
                                groundHeightM,
                                reference,
                                geoidOffsetM,
                                origin,
                                crs,
                                erosionM),
                        progress);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public RoadMap map() {
        return load().map();
    }

    public void assertRefused(String... phrases) {
        String message = assertThrows(InputException.class, this::load).getMessage();
        assertTrue(Arrays.stream(phrases).allMatch(message::contains), message);
    }

    public static void assertNoted(LoadedMap loaded, String phrase) {
        assertTrue(loaded.notes().stream().anyMatch(note -> note.contains(phrase)), loaded.notes()::toString);
    }

    public static Geodetic at(double eastM, double northM, double heightM) {
        Geodetic point = new LocalFrame(SITE).toGeodetic(new Vec3(eastM, northM, 0));
        return new Geodetic(point.latDeg(), point.lonDeg(), heightM);
    }

    public static boolean holds(RoadMap map, double eastM, double northM, double heightM) {
        return holds(map, at(eastM, northM, heightM));
    }

    public static boolean holds(RoadMap map, Geodetic position) {
        Vec3 p = map.frame().fromGeodetic(position);
        return new RoadContractor(map).contract(Box.of(p.x(), p.x(), p.y(), p.y(), p.z(), p.z()));
    }

    public static double areaM2(RoadMap map) {
        return IntStream.range(0, map.facetCount()).mapToDouble(map::areaM2).sum();
    }

    public static int partCount(RoadMap map) {
        return Arrays.stream(new Topology(map).parts()).max().orElseThrow() + 1;
    }

    /** A closed GeoJSON ring from east, north and height of each corner. A height of NaN is left out. */
    public static String ring(double... corners) {
        StringJoiner ring = new StringJoiner(",", "[", "]");
        for (int i = 0; i <= corners.length; i += 3) {
            int c = i % corners.length;
            Geodetic p = at(corners[c], corners[c + 1], corners[c + 2]);
            ring.add("[" + p.lonDeg() + "," + p.latDeg() + (Double.isNaN(p.heightM()) ? "" : "," + p.heightM()) + "]");
        }
        return ring.toString();
    }

    public static String rectangle(double eLo, double eHi, double nLo, double nHi, double heightM) {
        return ring(eLo, nLo, heightM, eHi, nLo, heightM, eHi, nHi, heightM, eLo, nHi, heightM);
    }

    public static String polygon(String... rings) {
        return "{\"type\":\"Polygon\",\"coordinates\":[" + String.join(",", rings) + "]}";
    }

    public static String collection(String... geometries) {
        StringJoiner features = new StringJoiner(",\n", "{\"type\":\"FeatureCollection\",\"features\":[\n", "]}");
        for (String geometry : geometries) {
            features.add("{\"type\":\"Feature\",\"properties\":{},\"geometry\":" + geometry + "}");
        }
        return features.toString();
    }
}
