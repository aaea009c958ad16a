package io.posebound.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.interval.Box;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RoadMapTest {
    @Test
    void shouldGiveTheHeightOfTheNearestLevel() {
        RoadMap map = new TestMaps(0, 0)
                .rectangle(0, 10, 0, 10, 0)
                .triangle(0, 0, 6, 0, 10, 6, 10, 0, 7)
                .build();
        assertEquals(0, map.upAt(map.facetAt(2, 2, 1), 2, 2), 1e-9);
        assertEquals(6.2, map.upAt(map.facetAt(2, 2, 5), 2, 2), 1e-9);
        assertEquals(RoadMap.NO_FACET, map.facetAt(11, 2, 0));
    }

    @Test
    void shouldMeasureFromTheNearestEdgeOutsideAFacet() {
        RoadMap map = new TestMaps(0, 0).triangle(0, 0, 0, 10, 0, 1, 0, 10, 0).build();
        assertEquals(3, map.distanceM(0, 5, -3), 1e-9);
        assertEquals(0.5, map.upAt(0, 5, -3), 1e-9);
        assertEquals(5, map.distanceM(0, -3, -4), 1e-9);
    }

    @Test
    void shouldListALongDiagonalFacetOnlyAlongItsLength() {
        TestMaps builder = new TestMaps(0, 0).triangle(0, 0, 0, 1000, 1000, 0, 1000, 1001, 0);
        for (int i = 0; i < 50; i++) {
            builder.rectangle(i, i + 1, -5, 0, 0);
        }
        FacetSet found = new FacetSet();
        builder.build().facetsIn(800, 801, 200, 201, found);
        assertEquals(0, found.size());
    }

    @Property(seed = "3", tries = 100)
    void shouldFindEveryFacetInARectangle(@ForAll long seed) {
        Random random = new Random(seed);
        RoadMap map = RandomMaps.next(random);
        FacetSet found = new FacetSet();
        FacetClipper clipper = new FacetClipper();
        for (int i = 0; i < 20; i++) {
            Box box = RandomMaps.around(RandomMaps.solution(map, random), random);
            map.facetsIn(box.lo(0), box.hi(0), box.lo(1), box.hi(1), found);
            for (int facet = 0; facet < map.facetCount(); facet++) {
                clipper.load(map, facet);
                boolean meets = clipper.keepBetween(0, box.lo(0) + 1e-9, box.hi(0) - 1e-9)
                        && clipper.keepBetween(1, box.lo(1) + 1e-9, box.hi(1) - 1e-9);
                assertTrue(!meets || found.contains(facet));
            }
        }
    }

    @Property(seed = "4", tries = 30)
    void shouldKeepASetOfFacetsThroughGrowthAndReuse(@ForAll long seed) {
        Random random = new Random(seed);
        FacetSet set = new FacetSet();
        for (int round = 0; round < 4; round++) {
            Set<Integer> expected = new HashSet<>();
            set.clear();
            random.ints(random.nextInt(400), 0, 500).forEach(facet -> {
                set.add(facet);
                expected.add(facet);
            });
            assertEquals(expected.size(), set.size());
            for (int facet = 0; facet < 500; facet++) {
                assertEquals(expected.contains(facet), set.contains(facet));
            }
        }
    }
}
