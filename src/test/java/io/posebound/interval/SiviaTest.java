package io.posebound.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SiviaTest {
    private static final List<Box> ROOT = List.of(Box.of(-3, 5, -4, 3));
    private static final double RING_AREA = 3 * Math.PI;
    private static final int PLENTY = 1_000_000;

    private final Sivia sivia = new Sivia(2, 2);

    @Test
    void shouldEncloseAKnownSetTightly() {
        List<Box> paving = sivia.invert(ROOT, worker -> new Ring(), PLENTY, Budget.ofEffort(1));

        assertHoldsTheRing(paving);
        assertTrue(area(paving) >= RING_AREA && area(paving) < 1.15 * RING_AREA, "area " + area(paving));
        assertTrue(paving.stream().allMatch(box -> new Ring().axis(box) < 0));
    }

    @Test
    void shouldStayValidAndNarrowAsTheEffortGrows() {
        double before = Double.POSITIVE_INFINITY;
        for (double effort : new double[] {0, 0.02, 0.2, 1}) {
            List<Box> paving = sivia.invert(ROOT, worker -> new Ring(), 1000, Budget.ofEffort(effort));

            assertHoldsTheRing(paving);
            assertTrue(area(paving) < before);
            assertTrue(sivia.contractions() <= 1000 * effort + 32, "at most one round too many");
            before = area(paving);
        }
    }

    @Test
    void shouldStayValidWheneverTheDeadlinePasses() {
        for (int rounds = 0; rounds < 10; rounds++) {
            AtomicInteger left = new AtomicInteger(rounds);
            Budget budget = new Budget(1, () -> left.getAndDecrement() <= 0, Workers.CALLER);

            assertHoldsTheRing(sivia.invert(ROOT, worker -> new Ring(), PLENTY, budget));
            assertEquals(-1, left.get());
        }
    }

    @Test
    void shouldPaveEveryRootAndDropThoseWithoutSolutions() {
        Box far = Box.of(7, 8, 7, 8);
        List<Box> roots = List.of(Box.of(-3, 0, -3, 3), far, Box.of(0, 3, -3, 3));

        assertHoldsTheRing(sivia.invert(roots, worker -> new Ring(), 500, Budget.ofEffort(1)));
        assertEquals(List.of(), sivia.invert(List.of(far), worker -> new Ring(), 500, Budget.ofEffort(1)));
    }

    @Test
    void shouldGiveTheSameBoxesForAnyNumberOfThreads() {
        String alone = sivia.invert(ROOT, worker -> new Ring(), 3000, Budget.ofEffort(1))
                .toString();
        ExecutorService pool = Executors.newFixedThreadPool(3);
        try {
            for (int count = 1; count <= 3; count++) {
                Budget budget = new Budget(1, () -> false, new Threads(count, pool));

                assertEquals(
                        alone,
                        sivia.invert(ROOT, worker -> new Ring(), 3000, budget).toString());
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void shouldHandBitsToBothChildrenAndToNoOtherBox() {
        AtomicInteger heirs = new AtomicInteger();
        Ring marking = new Ring() {
            @Override
            public boolean contract(Box box, long[] settled) {
                // The root is 8 wide and boxes are only halved, so the count of splits along x tells the width.
                long splits = Math.round(Math.log(8 / box.width(0)) / Math.log(2));
                assertTrue(settled[0] == splits || settled[0] == splits - 1, "the parent's word");
                assertTrue(settled[1] == 0 || box.lo(0) >= 1, "a bit from another branch");
                heirs.addAndGet((int) settled[1]);
                settled[0] = splits;
                settled[1] = box.lo(0) >= 1 ? 1 : 0;
                return super.contract(box, settled);
            }
        };

        // The second inversion reuses slots that are full of bits.
        sivia.invert(ROOT, worker -> marking, 2000, Budget.ofEffort(1));
        sivia.invert(ROOT, worker -> marking, 2000, Budget.ofEffort(1));

        assertTrue(heirs.get() > 100);
    }

    private static void assertHoldsTheRing(List<Box> paving) {
        Random random = new Random(1);
        for (int i = 0; i < 300; i++) {
            double radius = i % 3 == 0 ? 1 + 1e-9 : i % 3 == 1 ? 2 - 1e-9 : random.nextDouble(1, 2);
            double angle = random.nextDouble(2 * Math.PI);
            double[] point = {radius * Math.cos(angle), radius * Math.sin(angle)};
            assertTrue(paving.stream().anyMatch(box -> box.contains(point)), () -> point[0] + ", " + point[1]);
        }
    }

    private static double area(List<Box> paving) {
        return paving.stream().mapToDouble(box -> box.width(0) * box.width(1)).sum();
    }

    /** 1 ≤ |p| ≤ 2. */
    private static class Ring implements Sivia.Problem {
        @Override
        public boolean contract(Box box, long[] settled) {
            double nearest2 = 0;
            double farthest2 = 0;
            for (int i = 0; i < 2; i++) {
                nearest2 += Math.pow(Math.max(0, Math.max(box.lo(i), -box.hi(i))), 2);
                farthest2 += Math.pow(Math.max(-box.lo(i), box.hi(i)), 2);
            }
            return nearest2 <= 4 && farthest2 >= 1;
        }

        @Override
        public int axis(Box box) {
            return priority(box) < 0.1 ? -1 : box.width(0) >= box.width(1) ? 0 : 1;
        }

        @Override
        public double priority(Box box) {
            return Math.max(box.width(0), box.width(1));
        }
    }

    private record Threads(int count, ExecutorService pool) implements Workers {
        @Override
        public void run(IntConsumer task) {
            IntStream.range(0, count)
                    .mapToObj(worker -> CompletableFuture.runAsync(() -> task.accept(worker), pool))
                    .toList()
                    .forEach(CompletableFuture::join);
        }
    }
}
