package io.posebound.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ClearanceTest {
    private final RoadMap diagonal =
            Streets.add(new TestMaps(0.5, 0.25), Math.PI / 4, -3, 3, 0).build();

    @Property(seed = "1", tries = 100)
    void shouldNeverExceedTheDistanceToAPointOfTheTrueRoad(@ForAll long seed) {
        Random random = new Random(seed);
        RoadMap map = Streets.anyMap(random);
        Clearance clearance = new Clearance(map);
        for (int i = 0; i < 200; i++) {
            double[] point = RandomMaps.solution(map, random);
            double distanceM = random.nextInt(3) * random.nextInt(3) * random.nextDouble(4);
            double angle = random.nextDouble(2 * Math.PI);

            double clearM =
                    clearance.atLeastM(point[0] + distanceM * Math.cos(angle), point[1] + distanceM * Math.sin(angle));

            assertTrue(clearM <= distanceM, () -> clearM + " at " + distanceM + " from " + Arrays.toString(point));
        }
    }

    @Test
    void shouldBeTightBesideADiagonalStreet() {
        Clearance clearance = new Clearance(diagonal);

        assertEquals(6 * Math.sqrt(2) - 3 - 0.5 * Math.sqrt(2), clearance.atLeastM(-6, 6), 0.08);
        assertEquals(0, clearance.atLeastM(10, 10));
        assertEquals(12 - 0.5 * Math.sqrt(2), clearance.atLeastM(-100, 100), 0.08);
    }

    @Test
    void shouldNotConfusePlacesThatShareAnEntryOfTheCache() {
        Clearance clearance = new Clearance(diagonal);
        for (int turn = 1 << 9; turn <= 1 << 21; turn *= 2) {
            for (int sign = -1; sign <= 1; sign += 2) {
                assertTrue(clearance.atLeastM(10 + sign * turn, 10) > 10 || turn >= 1 << 19);
                assertEquals(0, clearance.atLeastM(10, 10));
                assertTrue(clearance.atLeastM(10, 10 + sign * turn) > 10 || turn >= 1 << 19);
                assertEquals(0, clearance.atLeastM(10, 10));
            }
        }
    }
}
