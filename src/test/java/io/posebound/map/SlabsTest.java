package io.posebound.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SlabsTest {
    private static final double DIRECTION_RAD = Math.toRadians(30);
    private static final double[] REACHES_M = {0, 1.5, 3, 6, 12, 24, 100, 5000, 2e6};

    /** What a vertex error of 0.5 m to the east and to the north comes to across the street. */
    private static final double ERROR_M = 0.5 * (Math.cos(DIRECTION_RAD) + Math.sin(DIRECTION_RAD));

    @Property(seed = "1", tries = 100)
    void shouldHoldEveryPointOfTheTrueRoadWithinReach(@ForAll long seed) {
        Random random = new Random(seed);
        RoadMap map = Streets.anyMap(random);
        Slabs slabs = new Slabs(map);
        for (int i = 0; i < 150; i++) {
            double[] point = RandomMaps.solution(map, random);
            double reachM = REACHES_M[random.nextInt(REACHES_M.length)] * (i % 2 == 0 ? 1 : random.nextDouble());
            double eastM = point[0] + (1 - 1e-9) * reachM * random.nextInt(-1, 2);
            double northM = point[1] + (1 - 1e-9) * reachM * random.nextInt(-1, 2);

            assertTrue(slabs.find(eastM, northM, reachM));
            assertHolds(slabs, point);
        }
    }

    @Test
    void shouldHoldARoadWithMoreVerticesThanAFitKeeps() {
        TestMaps tiles = new TestMaps(0.1, 0.25);
        for (int i = 0; i < 900; i++) {
            int row = i / 30;
            tiles.rectangle(0.5 * (i % 30), 0.5 * (i % 30 + 1), 0.25 * row, 0.25 * (row + 1), 0.01 * i);
        }
        RoadMap map = tiles.build();
        Slabs slabs = new Slabs(map);
        Random random = new Random(1);

        assertTrue(slabs.find(7, 4, 12));
        assertEquals(7.7, slabs.hiM() - slabs.loM(), 0.05);
        for (int i = 0; i < 2000; i++) {
            assertHolds(slabs, RandomMaps.solution(map, random));
        }
    }

    @Test
    void shouldFitADiagonalStreetExactly() {
        Slabs slabs = new Slabs(
                Streets.add(new TestMaps(0.5, 0.25), DIRECTION_RAD, -3, 3, 7).build());

        assertTrue(slabs.find(1, 1, 10));

        assertEquals(0, slabs.normalEast() * Math.cos(DIRECTION_RAD) + slabs.normalNorth() / 2, 1e-4);
        assertEquals(-3 - ERROR_M, slabs.loM(), 0.02);
        assertEquals(3 + ERROR_M, slabs.hiM(), 0.02);
        assertEquals(6.75, slabs.upLoM(), 0.02);
        assertEquals(7.25, slabs.upHiM(), 0.02);
        assertTrue(slabs.isSolid() && slabs.gapHiM() - slabs.gapLoM() <= 0);
        assertFalse(slabs.find(-20, 40, 10));
    }

    @Test
    void shouldFindTheGapOfADualCarriageway() {
        TestMaps map = Streets.add(new TestMaps(0.5, 0.25), DIRECTION_RAD, -9, -2, 0);
        Slabs slabs = new Slabs(Streets.add(map, DIRECTION_RAD, 2, 9, 0).build());

        assertTrue(slabs.find(1, 1, 10));

        assertEquals(-9 - ERROR_M, slabs.loM(), 0.02);
        assertEquals(-2 + ERROR_M, slabs.gapLoM(), 0.02);
        assertEquals(2 - ERROR_M, slabs.gapHiM(), 0.02);
        assertEquals(9 + ERROR_M, slabs.hiM(), 0.02);
        assertTrue(slabs.isSolid());
    }

    @Test
    void shouldNotCallAJunctionSolid() {
        TestMaps map = Streets.add(new TestMaps(0.5, 0.25), DIRECTION_RAD, -3, 3, 0);
        Slabs slabs = new Slabs(
                Streets.add(map, DIRECTION_RAD + Math.PI / 2, -3, 3, 0).build());

        assertTrue(slabs.find(0, 0, 10));
        assertFalse(slabs.isSolid());
    }

    @Test
    void shouldAnswerAlikeWhateverIsCached() {
        TestMaps streets = Streets.add(new TestMaps(0.5, 0.25), DIRECTION_RAD, -3, 3, 0);
        Slabs slabs = new Slabs(Streets.add(streets, 2, -3, 3, 5).build());
        List<String> first = answers(slabs, 1);
        assertEquals(first, answers(slabs, -1));

        // More windows than the cache holds, and one too large for it.
        for (int i = 0; i < 100_000; i++) {
            slabs.find(1000 + i, 1000, 1);
        }
        slabs.find(0, 0, 1e7);

        assertEquals(first, answers(slabs, -1));
    }

    /** Asks along a line in either direction, and lists the answers in one order. */
    private static List<String> answers(Slabs slabs, int direction) {
        List<String> answers = new ArrayList<>();
        for (int i = -100 * direction; Math.abs(i) <= 100; i += direction) {
            String answer = slabs.find(0.3 * i, 0.1 * i, 1 + Math.abs(i % 5) * 4) ? describe(slabs) : "no road";
            answers.add(direction > 0 ? answers.size() : 0, answer);
        }
        return answers;
    }

    private static void assertHolds(Slabs slabs, double[] point) {
        double offsetM = slabs.normalEast() * point[0] + slabs.normalNorth() * point[1];
        assertTrue(
                slabs.loM() <= offsetM
                        && offsetM <= slabs.hiM()
                        && !(slabs.gapLoM() < offsetM && offsetM < slabs.gapHiM())
                        && slabs.upLoM() <= point[2]
                        && point[2] <= slabs.upHiM(),
                () -> Arrays.toString(point) + " at " + offsetM + " outside " + describe(slabs));
    }

    private static String describe(Slabs s) {
        return List.of(s.normalEast(), s.normalNorth(), s.loM(), s.gapLoM(), s.gapHiM(), s.hiM(), s.upLoM(), s.upHiM())
                + (s.isSolid() ? " solid" : "");
    }
}
