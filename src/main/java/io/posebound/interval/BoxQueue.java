package io.posebound.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The list L of Algorithm 2: boxes in numbered slots of flat arrays, under a binary heap of their priorities. */
final class BoxQueue {
    private static final int FINISHED = -1;
    private static final int RELEASED = -2;

    private final int dimensions;
    private final int words;
    private double[] bounds = new double[0];
    private long[] bits = new long[0];
    private int[] axes = new int[0];
    private int[] free = new int[0];
    private int[] heapSlots = new int[0];
    private double[] heapKeys = new double[0];
    private int slots;
    private int freeCount;
    private int waiting;

    BoxQueue(int dimensions, int words) {
        this.dimensions = dimensions;
        this.words = words;
    }

    void clear() {
        slots = 0;
        freeCount = 0;
        waiting = 0;
    }

    /** A slot that holds the box, with no bit set. */
    int allocate(Box box) {
        int slot = allocate();
        box.store(bounds, slot * 2 * dimensions);
        Arrays.fill(bits, slot * words, (slot + 1) * words, 0);
        return slot;
    }

    /** Leaves the lower half of the box in its slot, and returns a new slot with the upper half. */
    int bisect(int slot) {
        int upper = allocate();
        System.arraycopy(bounds, slot * 2 * dimensions, bounds, upper * 2 * dimensions, 2 * dimensions);
        System.arraycopy(bits, slot * words, bits, upper * words, words);
        int lo = 2 * (slot * dimensions + axes[slot]);
        double middle = 0.5 * bounds[lo] + 0.5 * bounds[lo + 1];
        bounds[lo + 1] = middle;
        bounds[2 * (upper * dimensions + axes[slot])] = middle;
        return upper;
    }

    void load(int slot, Box box, long[] settled) {
        box.load(bounds, slot * 2 * dimensions);
        System.arraycopy(bits, slot * words, settled, 0, words);
    }

    void store(int slot, Box box, long[] settled, int axis) {
        box.store(bounds, slot * 2 * dimensions);
        System.arraycopy(settled, 0, bits, slot * words, words);
        axes[slot] = Math.max(axis, FINISHED);
    }

    void release(int slot) {
        axes[slot] = RELEASED;
        free[freeCount++] = slot;
    }

    /** Queues the box for bisection, unless it is small enough. */
    void offer(int slot, double priority) {
        if (axes[slot] == FINISHED) {
            return;
        }
        int at = waiting++;
        while (at > 0 && heapKeys[(at - 1) / 2] < priority) {
            place(at, heapSlots[(at - 1) / 2], heapKeys[(at - 1) / 2]);
            at = (at - 1) / 2;
        }
        place(at, slot, priority);
    }

    boolean hasWaiting() {
        return waiting > 0;
    }

    int poll() {
        int first = heapSlots[0];
        waiting--;
        int at = 0;
        for (int child = 1; child < waiting; child = 2 * at + 1) {
            if (child + 1 < waiting && heapKeys[child + 1] > heapKeys[child]) {
                child++;
            }
            if (heapKeys[child] <= heapKeys[waiting]) {
                break;
            }
            place(at, heapSlots[child], heapKeys[child]);
            at = child;
        }
        place(at, heapSlots[waiting], heapKeys[waiting]);
        return first;
    }

    /** Every box that has not been released, finished or not. */
    List<Box> boxes() {
        List<Box> boxes = new ArrayList<>(slots - freeCount);
        for (int slot = 0; slot < slots; slot++) {
            if (axes[slot] != RELEASED) {
                Box box = new Box(dimensions);
                box.load(bounds, slot * 2 * dimensions);
                boxes.add(box);
            }
        }
        return boxes;
    }

    private void place(int at, int slot, double key) {
        heapSlots[at] = slot;
        heapKeys[at] = key;
    }

    private int allocate() {
        if (freeCount > 0) {
            return free[--freeCount];
        }
        if (slots == axes.length) {
            int capacity = Math.max(1024, 2 * slots);
            bounds = Arrays.copyOf(bounds, capacity * 2 * dimensions);
            bits = Arrays.copyOf(bits, capacity * words);
            axes = Arrays.copyOf(axes, capacity);
            free = Arrays.copyOf(free, capacity);
            heapSlots = Arrays.copyOf(heapSlots, capacity);
            heapKeys = Arrays.copyOf(heapKeys, capacity);
        }
        return slots++;
    }
}
