package io.posebound.map;

import java.util.Arrays;

/** Numbers the occupied cells of a sparse grid in the order of their arrival. Look-up takes constant time. */
final class CellTable {
    /** 2⁶⁴ / φ: multiplying by it spreads neighbouring keys over the upper bits. */
    static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    static final int ABSENT = -1;

    private long[] keys = new long[16];

    /** Open addressing: a cell's number plus one, or 0 where the slot is free. */
    private int[] slots = new int[32];

    private int size;

    int size() {
        return size;
    }

    /** The cell's number, or {@link #ABSENT}. */
    int find(int column, int row) {
        return slots[slotOf(key(column, row))] - 1;
    }

    /** The cell's number; a new cell gets the next one. */
    int add(int column, int row) {
        long key = key(column, row);
        int slot = slotOf(key);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        keys[size++] = key;
        slots[slot] = size;
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            slots = new int[4 * size];
            for (int cell = 0; cell < size; cell++) {
                slots[slotOf(keys[cell])] = cell + 1;
            }
        }
        return size - 1;
    }

    int column(int cell) {
        return (int) (keys[cell] >> 32);
    }

    int row(int cell) {
        return (int) keys[cell];
    }

    private static long key(int column, int row) {
        return ((long) column << 32) | row;
    }

    private int slotOf(long key) {
        int mask = slots.length - 1;
        int slot = (int) ((key * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(mask));
        while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
