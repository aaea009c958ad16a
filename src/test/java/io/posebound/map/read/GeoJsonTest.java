package io.posebound.map.read;

import static io.posebound.map.read.MapFixture.areaM2;
import static io.posebound.map.read.MapFixture.assertNoted;
import static io.posebound.map.read.MapFixture.collection;
import static io.posebound.map.read.MapFixture.holds;
import static io.posebound.map.read.MapFixture.polygon;
import static io.posebound.map.read.MapFixture.rectangle;
import static io.posebound.map.read.MapFixture.ring;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Geodetic;
import io.posebound.map.MapSource.HeightReference;
import io.posebound.map.RoadMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeoJsonTest {
    static final String YARD = collection(polygon(rectangle(0, 30, 0, 30, 80), rectangle(10, 20, 10, 20, 80)));

    @Test
    void shouldLeaveHolesOut() {
        RoadMap map = new MapFixture(YARD).map();
        assertEquals(800, areaM2(map), 0.1);
        assertTrue(holds(map, 5, 15, 80.2));
        assertFalse(holds(map, 15, 15, 80) || holds(map, 5, 15, 80.3));
    }

    @Test
    void shouldReadEveryContainerInAnyMemberOrder() {
        String multi = "{\"coordinates\":[[" + rectangle(0, 10, 0, 10, 80) + "],[" + rectangle(20, 30, 0, 10, 80)
                + "]],\"bbox\":[1,2,3,4],\"type\":\"MultiPolygon\"}";
        String line = "{\"coordinates\":" + rectangle(0, 99, 0, 99, 80) + ",\"type\":\"LineString\"}";
        String mixed = "{\"type\":\"GeometryCollection\",\"geometries\":[" + multi + "," + line + "]}";
        LoadedMap loaded =
                new MapFixture(collection(mixed, "null", polygon(), polygon(rectangle(40, 50, 0, 10, 80)))).load();
        assertEquals(300, areaM2(loaded.map()), 0.1);
        assertNoted(loaded, "points and lines");
        assertEquals(200, areaM2(new MapFixture(multi).map()), 0.1);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8", "UTF-16LE", "UTF-16BE"})
    void shouldReadAByteOrderMarkAndWindowsLineEnds(String charset) throws IOException {
        assertEquals(
                800, areaM2(new MapFixture(("\ufeff\r\n" + YARD.replace("\n", "\r\n")).getBytes(charset)).map()), 0.1);
    }

    @Test
    void shouldNeverInventAHeight() {
        String flat = polygon(rectangle(0, 10, 0, 10, Double.NaN));
        LoadedMap free = new MapFixture(flat).load();
        assertTrue(holds(free.map(), 5, 5, 3000));
        assertNoted(free, "left free");
        RoadMap grounded = new MapFixture(flat).ground(76).map();
        assertTrue(holds(grounded, 5, 5, 76));
        assertFalse(holds(grounded, 5, 5, 77));
        LoadedMap partial = new MapFixture(polygon(ring(0, 0, 80, 10, 0, Double.NaN, 0, 10, 80))).load();
        assertEquals(1, partial.map().freeFacetCount());
        assertNoted(partial, "only some corners");
    }

    @Test
    void shouldAddTheGeoidOffsetToHeightsAboveSeaLevel() {
        assertTrue(holds(
                new MapFixture(YARD).heights(HeightReference.SEA_LEVEL, 44.0).map(), 5, 5, 124));
        new MapFixture(YARD).heights(HeightReference.SEA_LEVEL, null).assertRefused("geoid_offset_m");
        new MapFixture(YARD).heights(null, 44.0).assertRefused("sea_level");
    }

    @Test
    void shouldHoldBothTriangulationsOfATwistedPolygon() {
        RoadMap map = new MapFixture(polygon(ring(0, 0, 80, 20, 0, 82, 20, 20, 80, 0, 20, 82))).map();
        assertTrue(holds(map, 10, 10, 80) && holds(map, 10, 10, 82));
        RoadMap plane = new MapFixture(polygon(ring(0, 0, 80, 20, 0, 82, 20, 20, 82, 0, 20, 80))).map();
        assertEquals(0.25, plane.verticalErrorM(0), 1e-3);
    }

    @Test
    void shouldFollowAHillAlongOneLargePolygon() {
        int stations = 300;
        double[] corners = new double[6 * stations];
        for (int i = 0; i < 2 * stations; i++) {
            double eastM = 10 * Math.min(i, 2 * stations - 1 - i);
            corners[3 * i] = eastM;
            corners[3 * i + 1] = i < stations ? 0 : 7;
            corners[3 * i + 2] = 80 + 20 * Math.sin(eastM / 300);
        }
        RoadMap map = new MapFixture(polygon(ring(corners))).map();
        assertEquals(2990 * 7, areaM2(map), 1);
        for (double eastM = 1; eastM < 2990; eastM += 7) {
            double heightM = 80 + 20 * Math.sin(eastM / 300);
            assertTrue(holds(map, eastM, 3, heightM));
            assertFalse(holds(map, eastM, 3, heightM + 0.5));
        }
    }

    @Test
    void shouldFollowTheEarthAlongAVeryLongPolygon() {
        String road = "[[2,60,80],[2.5,60,80],[2.5,60.0001,80],[2,60.0001,80],[2,60,80]]";
        RoadMap map = new MapFixture(polygon(road)).errors(0.0, 0.0).map();
        for (double lonDeg = 2; lonDeg < 2.5; lonDeg += 0.0013) {
            assertTrue(holds(map, new Geodetic(60, lonDeg, 80)));
            assertFalse(holds(map, new Geodetic(60, lonDeg, 80.05)));
        }
    }

    @Test
    void shouldAllowForTheLeanOfAFreeHeightFarFromTheCentre() {
        String far = collection(
                polygon(rectangle(-20_010, -20_000, 0, 10, Double.NaN)),
                polygon(rectangle(20_000, 20_010, 0, 10, Double.NaN)));
        assertTrue(holds(new MapFixture(far).map(), 20_010, 5, 2500));
    }

    @Test
    void shouldCrossTheDateLine() {
        String road = "[[179.9999,-16.8,50],[-179.9999,-16.8,50],[-179.9999,-16.8001,50],[179.9999,-16.8001,50]]";
        RoadMap map = new MapFixture(polygon(road)).map();
        assertEquals(21.3, map.extent().width(0), 0.1);
        assertTrue(holds(map, new Geodetic(-16.80005, 180, 50)));
    }

    @Test
    void shouldKeepBothHalvesOfAPolygonThatCrossesItself() {
        LoadedMap loaded = new MapFixture(polygon(ring(0, 0, 80, 20, 10, 81, 20, 0, 81, 0, 10, 80))).load();
        assertTrue(holds(loaded.map(), 2, 5, 80.1) && holds(loaded.map(), 18, 5, 80.9));
        assertNoted(loaded, "repaired");
    }

    @Test
    void shouldNamePlaceAndRemedyOfEachMistake() {
        String good = polygon(rectangle(0, 10, 0, 10, 80));
        new MapFixture(collection(good, polygon("[[652000,6862000],[652010,6862000],[652000,6862010]]")))
                .assertRefused("feature 2", "line 3", "set crs");
        new MapFixture(collection(good, polygon("[[\"2\",48]]"))).assertRefused("feature 2", "in numbers");
        new MapFixture(polygon("[[2,NaN]]")).assertRefused("NaN", "in numbers");
        new MapFixture(collection(polygon("[2,48],[2,49]"))).assertRefused("nested 2 deep");
        new MapFixture(polygon("[[2,48],[2,48.0001],[0,0]]")).assertRefused("km long");
        new MapFixture(collection(good, polygon("[[0,0],[0,0.0001],[0.0001,0]]"))).assertRefused("spans");
        new MapFixture(YARD.substring(0, 200)).assertRefused("line 2");
        new MapFixture("{\"type\" 1}").assertRefused("not valid JSON");
        new MapFixture("{\"a\":" + "[".repeat(100_000)).assertRefused("more than 64 deep");
        new MapFixture(collection()).assertRefused("no road surface");
        new MapFixture(" \n").assertRefused("empty");
        new MapFixture("lat,lon\n1,2\n").assertRefused("known format");
        new MapFixture(new byte[] {0x1f, (byte) 0x8b, 8, 0}).assertRefused("cannot be unpacked");
        new MapFixture(good).errors(-1.0, 1.0).assertRefused("horizontal_error_m");
    }

    @Test
    void shouldReportProgress() {
        List<String> finished = new ArrayList<>();
        new MapFixture(YARD).load((step, done, total) -> {
            if (done == total && !finished.contains(step)) {
                finished.add(step);
            }
        });
        assertEquals(List.of("Reading", "Indexing"), finished);
    }

    @Property(seed = "6", tries = 40)
    void shouldCoverAStarShapedPolygonExactly(@ForAll long seed) {
        Random random = new Random(seed);
        int count = random.nextInt(3, random.nextInt(8) == 0 ? 600 : 40);
        double[] radiiM = random.doubles(count, 5, 60).toArray();
        double[] corners = new double[3 * count];
        double expectedM2 = 0;
        double stepRad = (random.nextBoolean() ? 2 : -2) * Math.PI / count;
        for (int i = 0; i < count; i++) {
            corners[3 * i] = radiiM[i] * Math.cos(i * stepRad);
            corners[3 * i + 1] = radiiM[i] * Math.sin(i * stepRad);
            corners[3 * i + 2] = 10 + 0.1 * corners[3 * i];
            expectedM2 += 0.5 * radiiM[i] * radiiM[(i + 1) % count] * Math.abs(Math.sin(stepRad));
        }
        RoadMap map = new MapFixture(polygon(ring(corners))).map();
        assertEquals(expectedM2, areaM2(map), 1e-4 * expectedM2);
        assertTrue(holds(map, 1, 0, 10.1));
        assertFalse(holds(map, 1, 0, 10.5));
    }
}
