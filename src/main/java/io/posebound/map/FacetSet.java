package io.posebound.map;

import java.util.Arrays;

/**
 * Facet numbers in the order of their arrival, each once. Its memory follows its content rather than the map, and a
 * reused set allocates only when it grows. Many threads may read it while none writes.
 */
public final class FacetSet {
    private int[] facets = new int[32];

    /** Open addressing: a facet's number plus one, or 0 where the slot is free. */
    private int[] slots = new int[64];

    private int size;

    public int size() {
        return size;
    }

    public int get(int index) {
        return facets[index];
    }

    public boolean contains(int facet) {
        return slots[slotOf(facet)] != 0;
    }

    /** Adds a facet unless it is there already. */
    public void add(int facet) {
        int slot = slotOf(facet);
        if (slots[slot] != 0) {
            return;
        }
        slots[slot] = facet + 1;
        facets[size++] = facet;
        if (size == facets.length) {
            facets = Arrays.copyOf(facets, 2 * size);
            slots = new int[4 * size];
            for (int i = 0; i < size; i++) {
                slots[slotOf(facets[i])] = facets[i] + 1;
            }
        }
    }

    /** Empties the set, last facet first, so that each is still found where it was put. */
    public void clear() {
        while (size > 0) {
            slots[slotOf(facets[--size])] = 0;
        }
    }

    private int slotOf(int facet) {
        int mask = slots.length - 1;
        int slot = (int) ((facet * CellTable.GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(mask));
        while (slots[slot] != 0 && slots[slot] != facet + 1) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
