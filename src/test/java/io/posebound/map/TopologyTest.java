package io.posebound.map;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.interval.Box;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TopologyTest {
    @Test
    void shouldJoinTJunctionsOverlapsAndGapsWithinTheError() {
        TestMaps map =
                street().rectangle(40, 44, 4, 30, 0).rectangle(60, 64, -9, 9, 0).rectangle(100.09, 120, 0, 4, 0);
        assertEquals(1, partCount(map));
    }

    @Test
    void shouldKeepApartWhatIsBesideOrAbove() {
        int[] parts = new Topology(street().rectangle(0, 100, 5, 9, 0)
                        .rectangle(40, 44, -9, 19, 6)
                        .build())
                .parts();
        assertArrayEquals(new int[] {0, 0, 1, 1, 2, 2}, parts);
    }

    @Test
    void shouldJoinARampAtItsFootOnly() {
        RoadMap map = street().triangle(100, 0, 0, 100, 4, 0, 0, 2, 10)
                .rectangle(10, 14, -9, 9, 0)
                .build();
        int[] fromRamp = new Topology(map).neighbours(2);
        Arrays.sort(fromRamp);
        assertEquals(0, fromRamp[0]);
        assertTrue(fromRamp[fromRamp.length - 1] < 2);
    }

    @Test
    void shouldUseLevelsWhereHeightsAreFree() {
        TestMaps map = new TestMaps(0.05, Double.POSITIVE_INFINITY).rectangle(0, 100, 0, 4, 0);
        map.on(Levels.of(1)).rectangle(40, 44, -9, 19, 0);
        assertEquals(2, partCount(map));
        TestMaps ramped = new TestMaps(0.05, Double.POSITIVE_INFINITY).rectangle(0, 100, 0, 4, 0);
        ramped.on(Levels.of(1))
                .rectangle(110, 200, 0, 4, 0)
                .on(new Levels(0, 1))
                .rectangle(100, 110, 0, 4, 0);
        assertEquals(1, partCount(ramped));
    }

    @Test
    void shouldSelectAParallelStreetOnlyOnceItsJunctionIsInReach() {
        TestMaps builder = new TestMaps(0.05, 0.25).rectangle(200, 204, 0, 14, 0);
        for (int east = 0; east < 200; east += 10) {
            builder.rectangle(east, east + 10, 0, 4, 0).rectangle(east, east + 10, 10, 14, 0);
        }
        RoadMap map = builder.build();
        Topology topology = new Topology(map);
        List<Box> start = List.of(Box.of(99, 101, 1, 3, -1, 1));
        Box near = Box.of(0, 300, -50, 50, -5, 5);
        assertTrue(new RoadContractor(map, topology.reachable(start, 25)).contract(near));
        assertArrayEquals(new double[] {70, 130, 4}, new double[] {near.lo(0), near.hi(0), near.hi(1)}, 0.1);
        assertFalse(topology.reachable(start, 90).contains(map.facetAt(191, 13, 0)));
        assertTrue(topology.reachable(start, 120).contains(map.facetAt(191, 13, 0)));
    }

    @Property(seed = "5", tries = 40)
    void shouldSelectEveryPlaceThatAWalkReaches(@ForAll long seed) {
        Random random = new Random(seed);
        TestMaps builder = new TestMaps(0, 0).rectangle(-3, 3, -3, 3, 0);
        for (int i = 0; i < 60; i++) {
            double east = random.nextDouble(-25, 20);
            double north = random.nextDouble(-25, 20);
            builder.rectangle(east, east + random.nextDouble(1, 9), north, north + random.nextDouble(1, 9), 0);
        }
        RoadMap map = builder.build();
        Topology topology = new Topology(map);
        double east = 0;
        double north = 0;
        double yaw = 0;
        double coveredM = 0;
        // Steps shorter than the smallest gap that separates facets.
        for (int step = 1; step <= 6000; step++) {
            if (map.facetAt(east + 0.009 * Math.cos(yaw), north + 0.009 * Math.sin(yaw), 0) == RoadMap.NO_FACET) {
                yaw = random.nextDouble(2 * Math.PI);
            } else {
                east += 0.009 * Math.cos(yaw);
                north += 0.009 * Math.sin(yaw);
                coveredM += 0.009;
            }
            if (step % 500 == 0) {
                FacetSet reached = topology.reachable(List.of(Box.of(0, 0, 0, 0, 0, 0)), coveredM);
                assertTrue(new RoadContractor(map, reached).contract(Box.of(east, east, north, north, 0, 0)));
            }
        }
    }

    private static TestMaps street() {
        return new TestMaps(0.05, 0.25).rectangle(0, 100, 0, 4, 0);
    }

    private static int partCount(TestMaps map) {
        return Arrays.stream(new Topology(map.build()).parts()).max().orElseThrow() + 1;
    }
}
