package io.posebound.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ContractorsTest {
    private static final List<Contractor> THREE =
            List.of(inside(Box.of(0, 4, 0, 4)), inside(Box.of(3, 7, 1, 5)), inside(Box.of(6, 9, 2, 6)));

    @Test
    void shouldApplyEveryPartOfAnIntersection() {
        Box box = new Box(2);
        assertTrue(Contractors.intersection(THREE.get(0), THREE.get(1)).contract(box));
        assertEquals("[3.0, 4.0, 1.0, 4.0]", box.toString());
        assertFalse(Contractors.intersection(THREE).contract(new Box(2)));
    }

    @Test
    void shouldRepeatUntilTheGainIsSmall() {
        Box box = Box.of(0, 65);
        Contractor halfway = b -> b.narrow(0, 0, (b.hi(0) + 1) / 2);
        assertTrue(Contractors.fixpoint(halfway, 1, 0.3).contract(box));
        assertEquals(1.5, box.hi(0));
    }

    @Test
    void shouldEndAContractionThatNeverSettles() {
        Box box = Box.of(0, 1);
        assertTrue(Contractors.fixpoint(b -> b.narrow(0, 0, b.hi(0) / 2), 1, 0.1)
                .contract(box));
        assertTrue(box.hi(0) > 0 && box.hi(0) < 1e-6);
    }

    @Test
    void shouldWidenWithEachToleratedFault() {
        assertFalse(new QRelaxedContractor(2, 0, THREE).contract(new Box(2)));
        assertEquals("[3.0, 7.0, 1.0, 5.0]", relaxed(1));
        assertEquals("[0.0, 9.0, 0.0, 6.0]", relaxed(2));
        assertEquals(new Box(2).toString(), relaxed(3));
    }

    @Test
    void shouldCountAnEmptyPartAsOneFault() {
        Box box = Box.of(0, 5, 0, 9);
        assertTrue(new QRelaxedContractor(2, 1, THREE).contract(box));
        assertEquals("[3.0, 4.0, 1.0, 4.0]", box.toString());
    }

    @Test
    void shouldKeepThePointWhereTwoIntervalsTouch() {
        Box box = new Box(1);
        assertTrue(QRelaxed.narrow(box, 0, new double[] {1, 0, 5}, new double[] {2, 1, 6}, 3, 2));
        assertEquals("[1.0, 1.0]", box.toString());
    }

    @Property(tries = 200, seed = "1")
    void shouldKeepEveryPointThatBreaksAtMostQ(@ForAll long seed, @ForAll @IntRange(max = 4) int q) {
        Random random = new Random(seed);
        List<Box> boxes = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            boxes.add(Box.of(random.nextInt(6), 5 + random.nextInt(5), random.nextInt(5), 4 + random.nextInt(6)));
        }
        Box box = Box.of(0, 9, 0, 9);
        List<Contractor> parts = boxes.stream().map(ContractorsTest::inside).toList();
        boolean left = Contractors.fixpoint(new QRelaxedContractor(2, q, parts), 2, 0.01)
                .contract(box);
        for (int cell = 0; cell < 100; cell++) {
            double[] point = {cell % 10, Math.floorDiv(cell, 10)};
            long broken = boxes.stream().filter(b -> !b.contains(point)).count();
            assertTrue(broken > q || (left && box.contains(point)));
        }
    }

    private static String relaxed(int q) {
        Box box = new Box(2);
        assertTrue(new QRelaxedContractor(2, q, THREE).contract(box));
        return box.toString();
    }

    private static Contractor inside(Box set) {
        return box -> box.narrow(0, set.lo(0), set.hi(0)) && box.narrow(1, set.lo(1), set.hi(1));
    }
}
