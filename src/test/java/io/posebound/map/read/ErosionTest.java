package io.posebound.map.read;

import static io.posebound.map.read.MapFixture.areaM2;
import static io.posebound.map.read.MapFixture.collection;
import static io.posebound.map.read.MapFixture.holds;
import static io.posebound.map.read.MapFixture.partCount;
import static io.posebound.map.read.MapFixture.polygon;
import static io.posebound.map.read.MapFixture.rectangle;
import static io.posebound.map.read.MapFixture.ring;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.map.RoadMap;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ErosionTest {
    @Test
    void shouldTakeAStripOffEveryKerbAndKeepHeights() {
        RoadMap map = new MapFixture(polygon(ring(0, 0, 80, 50, 0, 85, 50, 7, 85, 0, 7, 80)))
                .erosion(1)
                .map();
        assertEquals(48.04 * 5.04, areaM2(map), 0.5);
        assertTrue(holds(map, 25, 1, 82.5));
        assertFalse(holds(map, 25, 0.9, 82.5) || holds(map, 25, 3, 83));
    }

    @Test
    void shouldLeaveSeamsOverlapsAndSmallGapsOpen() {
        RoadMap map = new MapFixture(collection(
                        polygon(rectangle(0, 50, 0, 7, 80)),
                        polygon(rectangle(50.08, 99, 0, 7, 80)),
                        polygon(rectangle(10, 17, 7, 50, 80)),
                        polygon(rectangle(30, 37, -20, 20, 80))))
                .erosion(1)
                .map();
        assertEquals(1, partCount(map));
        assertTrue(holds(map, 50, 3, 80) && holds(map, 13, 7, 80) && holds(map, 30, 3, 80));
    }

    @Test
    void shouldNotCutARoadByTheKerbsOfABridge() {
        String crossing = collection(polygon(rectangle(0, 50, 0, 7, 80)), polygon(rectangle(20, 27, -20, 20, 86)));
        RoadMap map = new MapFixture(crossing).erosion(1).map();
        assertTrue(holds(map, 20, 3, 80));
        assertFalse(holds(map, 20, 3, 86));
    }

    @Test
    void shouldRefuseToErodeEverything() {
        new MapFixture(polygon(rectangle(0, 50, 0, 3, 80))).erosion(2).assertRefused("erosion_m");
    }

    @Property(seed = "7", tries = 15)
    void shouldKeepEveryPlaceWhereTheVehicleFits(@ForAll long seed) {
        Random random = new Random(seed);
        OsmText streets = new OsmText().nodes(1, "", random.doubles(10, 0, 50).toArray());
        MapFixture file = streets.way(8, "highway=service", 1, 2, 3)
                .way(9, "highway=service", 4, 2, 5)
                .fixture()
                .ground(0);
        RoadMap whole = file.errors(0.0, 0.25).map();
        RoadMap eroded = file.erosion(1).map();
        assertTrue(areaM2(eroded) < areaM2(whole));
        for (int i = 0; i < 300; i++) {
            double eastM = random.nextDouble(50);
            double northM = random.nextDouble(50);
            boolean fits = true;
            for (int k = 0; k < 360 && fits; k++) {
                double radiusM = 1.05 - 0.2 * (k % 5);
                fits = holds(whole, eastM + radiusM * Math.cos(k), northM + radiusM * Math.sin(k), 0);
            }
            assertTrue(!fits || holds(eroded, eastM, northM, 0));
        }
    }
}
