package io.posebound.map.read;

import java.util.ArrayList;
import java.util.List;

/** A list of doubles in blocks, so that growing never needs twice the memory. */
final class Doubles {
    private static final int BLOCK = 1 << 13;

    private final List<double[]> blocks = new ArrayList<>();
    private int size;

    int size() {
        return size;
    }

    double get(int index) {
        return blocks.get(index / BLOCK)[index % BLOCK];
    }

    void add(double value) {
        if (size == blocks.size() * BLOCK) {
            blocks.add(new double[BLOCK]);
        }
        blocks.get(size / BLOCK)[size % BLOCK] = value;
        size++;
    }

    void truncate(int newSize) {
        size = newSize;
        while (blocks.size() > newSize / BLOCK + 1) {
            blocks.remove(blocks.size() - 1);
        }
    }
}
