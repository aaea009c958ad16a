package io.posebound.map;

import static io.posebound.map.read.MapFixture.polygon;
import static io.posebound.map.read.MapFixture.rectangle;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.map.read.MapFixture;
import io.posebound.map.read.OsmText;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RoadFinderTest {
    /** Lanes of 4 m side by side, with an error of 0.05 m: a, b, and one without an id. A bridge crosses them. */
    private final RoadMap lanes = new MapFixture(feature("\"id\":\"a\"", rectangle(0, 50, 0, 4, 80))
                    + feature("\"properties\":{\"id\":\"b\"}", rectangle(0, 50, 4, 8, 80))
                    + feature("\"properties\":{}", rectangle(0, 50, 8, 12, 80))
                    + feature("\"id\":12", rectangle(40, 45, 0, 12, 86)))
            .map();

    private final RoadFinder finder = new RoadFinder(lanes);

    @Test
    void shouldNameEachRoadWithinTheMapsErrorOfTheDomain() {
        assertEquals(List.of("a"), finder.touchedBy(List.of(around(lanes, 10, 2, 1.9, 1)), 8));
        assertEquals(List.of("a", "b"), finder.touchedBy(List.of(around(lanes, 10, 2, 1.97, 1)), 8));
        assertEquals(
                List.of("a", "b"), finder.touchedBy(List.of(around(lanes, 9, 6, 1, 1), around(lanes, 30, 2, 1, 1)), 8));
        assertEquals(List.of(), finder.touchedBy(List.of(around(lanes, 10, -5, 1, 1)), 8));
    }

    @Test
    void shouldTellARoadFromTheBridgeAboveItOnlyByHeight() {
        assertEquals(List.of("a"), finder.touchedBy(List.of(around(lanes, 42, 2, 1, 3)), 8));
        assertEquals(
                List.of("12", "a"), finder.touchedBy(List.of(around(lanes, 42, 2, 1, Double.POSITIVE_INFINITY)), 8));
    }

    @Test
    void shouldGiveTheWholeListOrNone() {
        assertEquals(List.of(), finder.touchedBy(List.of(around(lanes, 10, 4, 1, 1)), 1));
        assertEquals(List.of(), finder.touchedBy(List.of(around(lanes, 10, 8, 1, 1)), 8));
    }

    @Test
    void shouldNameALaneletByItsRelation() {
        RoadMap map = new OsmText()
                .nodes(1, "", 0, 4, 50, 4, 0, 0, 50, 0)
                .way(11, "", 1, 2)
                .way(12, "", 3, 4)
                .lanelet(21, 11, 12, "")
                .fixture()
                .map();
        assertEquals(List.of("21"), new RoadFinder(map).touchedBy(List.of(around(map, 10, 2, 1, 1)), 8));
    }

    @Property(seed = "12", tries = 100)
    void shouldAlwaysNameTheLaneOfAPointInTheDomain(@ForAll long seed) {
        Random random = new Random(seed);
        double northM = random.nextDouble(6);
        double halfM = random.nextDouble(0.01, 0.9);
        Box box = around(lanes, random.nextDouble(50), northM + random.nextDouble(-halfM, halfM), halfM, 1);
        assertTrue(finder.touchedBy(List.of(box), 8).contains(northM < 4 ? "a" : "b"));
    }

    private static Box around(RoadMap map, double eastM, double northM, double halfM, double halfUpM) {
        Vec3 p = map.frame().fromGeodetic(MapFixture.at(eastM, northM, 80));
        return Box.of(p.x() - halfM, p.x() + halfM, p.y() - halfM, p.y() + halfM, p.z() - halfUpM, p.z() + halfUpM);
    }

    private static String feature(String members, String ring) {
        return "{\"type\":\"Feature\"," + members + ",\"geometry\":" + polygon(ring) + "}\n";
    }
}
