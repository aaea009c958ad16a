package io.posebound.interval;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BoxQueueTest {
    private final BoxQueue queue = new BoxQueue(2, 1);
    private final Box box = new Box(2);
    private final long[] bits = new long[1];

    @Test
    void shouldPollLikeAPriorityQueueWhileItGrowsAndReusesSlots() {
        Random random = new Random(1);
        PriorityQueue<Double> plain = new PriorityQueue<>(Comparator.reverseOrder());
        for (int i = 0; i < 8000 || !plain.isEmpty(); i++) {
            if (i < 8000 && (plain.isEmpty() || random.nextInt(3) > 0)) {
                double priority = random.nextInt(500);
                queue.offer(add(Box.of(priority, priority, 0, 1), 1), priority);
                plain.add(priority);
            } else {
                int slot = queue.poll();
                queue.load(slot, box, bits);
                queue.release(slot);
                assertEquals(plain.remove(), box.lo(0));
            }
        }

        assertFalse(queue.hasWaiting());
        assertEquals(List.of(), queue.boxes());
    }

    @Test
    void shouldBisectIntoHalvesThatShareTheMiddleAndTheBits() {
        bits[0] = 0b101;
        int lower = add(Box.of(0, 1, 2, 6), 1);
        int upper = queue.bisect(lower);

        for (int slot : new int[] {lower, upper}) {
            long[] inherited = new long[1];
            queue.load(slot, box, inherited);
            assertEquals(slot == lower ? "[0.0, 1.0, 2.0, 4.0]" : "[0.0, 1.0, 4.0, 6.0]", box.toString());
            assertArrayEquals(bits, inherited);
        }
    }

    @Test
    void shouldKeepAFinishedBoxWithoutQueueingIt() {
        queue.offer(add(Box.of(0, 1, 2, 3), -1), 5);

        assertFalse(queue.hasWaiting());
        assertEquals("[[0.0, 1.0, 2.0, 3.0]]", queue.boxes().toString());
    }

    private int add(Box added, int axis) {
        int slot = queue.allocate(added);
        queue.store(slot, added, bits, axis);
        return slot;
    }
}
