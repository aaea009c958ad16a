package io.posebound.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.interval.Box;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RoadContractorTest {
    private static final double FREE = Double.POSITIVE_INFINITY;

    @Test
    void shouldClipASlopingFacetExactly() {
        RoadMap map = new TestMaps(0, 0).triangle(0, 0, 0, 10, 0, 1, 0, 10, 0).build();
        assertContracts(map, Box.of(4, 20, 2, 20, -5, 5), 4, 8, 2, 6, 0.4, 0.8);
        assertContracts(map, Box.of(-20, 20, -20, 20, 0.5, 5), 5, 10, 0, 5, 0.5, 1);
    }

    @Test
    void shouldRejectABoxThatMeetsOnlyTheFacetsBounds() {
        RoadMap map =
                new TestMaps(0.05, 0.25).triangle(0, 0, 0, 10, 0, 0, 0, 10, 0).build();
        assertFalse(new RoadContractor(map).contract(Box.of(6, 9, 6, 9, -1, 1)));
    }

    @Test
    void shouldWidenByTheVertexErrorAndBoundTheWholeSpace() {
        RoadMap map = new TestMaps(0.5, 0.25).rectangle(0, 10, 0, 4, 2).build();
        assertContracts(map, new Box(3), -0.5, 10.5, -0.5, 4.5, 1.75, 2.25);
    }

    @Test
    void shouldTellLevelsApartByHeight() {
        RoadMap map = new TestMaps(0, 0.5)
                .rectangle(-50, 50, -2, 2, 0)
                .rectangle(-2, 2, -50, 50, 6)
                .build();
        assertContracts(map, Box.of(-9, 9, -9, 9, 4, 9), -2, 2, -9, 9, 5.5, 6.5);
        assertContracts(map, Box.of(-9, 9, -9, 9, -9, 9), -9, 9, -9, 9, -0.5, 6.5);
        assertFalse(new RoadContractor(map).contract(Box.of(-9, 9, -9, 9, 1, 5)));
    }

    @Test
    void shouldLeaveFreeHeightsAndFurtherComponentsAlone() {
        RoadMap map = new TestMaps(0, FREE).rectangle(0, 10, 0, 4, 0).build();
        assertContracts(map, Box.of(-9, 9, -9, 9, 30, 40, 1, 2), 0, 9, 0, 4, 30, 40, 1, 2);
    }

    @Test
    void shouldRejectAnEmptyBox() {
        RoadContractor contractor =
                new RoadContractor(new TestMaps(1, 1).rectangle(0, 10, 0, 4, 0).build());
        assertFalse(contractor.contract(Box.of(3, 2.5, 0, 4, -1, 1)));
        assertFalse(contractor.contract(Box.of(0, 4, 0, 4, 0.1, 0)));
    }

    @Test
    void shouldKnowOnlyTheSelectedFacets() {
        RoadMap map = new TestMaps(0, 0)
                .rectangle(0, 10, 0, 4, 0)
                .rectangle(0, 900, 800, 804, 0)
                .build();
        FacetSet selection = new FacetSet();
        assertFalse(new RoadContractor(map, selection).contract(new Box(3)));
        selection.add(2);
        selection.add(3);
        Box box = new Box(3);
        assertTrue(new RoadContractor(map, selection).contract(box));
        assertEquals(800, box.lo(1), 1e-3);
    }

    @Property(seed = "1", tries = 300)
    void shouldRemoveNoSolution(@ForAll long seed) {
        Random random = new Random(seed);
        RoadMap map = RandomMaps.next(random);
        FacetSet all = new FacetSet();
        map.facetsIn(-FREE, FREE, -FREE, FREE, all);
        for (RoadContractor contractor : new RoadContractor[] {new RoadContractor(map), new RoadContractor(map, all)}) {
            for (int i = 0; i < 30; i++) {
                double[] point = RandomMaps.solution(map, random);
                Box box = RandomMaps.around(point, random);
                assertTrue(contractor.contract(box) && box.contains(point), () -> "lost a point from " + box);
            }
        }
    }

    @Property(seed = "2", tries = 100)
    void shouldAgreeWithClippingEveryFacet(@ForAll long seed) {
        Random random = new Random(seed);
        RoadMap map = RandomMaps.next(random);
        Box box = RandomMaps.around(RandomMaps.solution(map, random), random);
        for (int axis = 0; axis < 2; axis++) {
            double lo = Math.max(box.lo(axis), map.extent().lo(axis));
            box.set(axis, lo, lo + 8);
        }
        Box expected = plainContraction(map, box);
        assertEquals(!expected.isEmpty(), new RoadContractor(map).contract(box));
        for (int axis = 0; axis < 3 && !expected.isEmpty(); axis++) {
            assertEquals(expected.lo(axis), box.lo(axis), 1e-9);
            assertEquals(expected.hi(axis), box.hi(axis), 1e-9);
        }
    }

    /** Algorithm 3 with no index and no short cut. */
    private static Box plainContraction(RoadMap map, Box box) {
        Box hull = Box.of(FREE, -FREE, FREE, -FREE, FREE, -FREE);
        FacetClipper clipper = new FacetClipper();
        for (int facet = 0; facet < map.facetCount(); facet++) {
            double[] errors = {map.horizontalErrorM(box), map.horizontalErrorM(box), map.verticalErrorM(facet)};
            clipper.load(map, facet);
            boolean meets = true;
            for (int axis = 0; axis < 3 && meets; axis++) {
                errors[axis] += FacetClipper.SLACK_M;
                meets = clipper.keepBetween(axis, box.lo(axis) - errors[axis], box.hi(axis) + errors[axis]);
            }
            for (int axis = 0; axis < 3 && meets; axis++) {
                double lo = Math.min(hull.lo(axis), clipper.min(axis) - errors[axis]);
                hull.set(axis, lo, Math.max(hull.hi(axis), clipper.max(axis) + errors[axis]));
                hull.narrow(axis, box.lo(axis), box.hi(axis));
            }
        }
        return hull;
    }

    private static void assertContracts(RoadMap map, Box box, double... bounds) {
        assertTrue(new RoadContractor(map).contract(box));
        for (int axis = 0; axis < box.dimensions(); axis++) {
            assertEquals(bounds[2 * axis], box.lo(axis), 1e-3, box::toString);
            assertEquals(bounds[2 * axis + 1], box.hi(axis), 1e-3, box::toString);
        }
    }
}
