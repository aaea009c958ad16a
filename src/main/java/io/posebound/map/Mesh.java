package io.posebound.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Triangles in flat arrays while a map is being put together. Equal vertices are stored once. Coordinates may be of any
 * kind, such as degrees, until {@link #moveVertex} has brought them into the map's frame.
 */
public final class Mesh {
    double[] coordinates = new double[3 * 64];
    int[] corners = new int[3 * 64];
    float[] verticalErrorsM = new float[64];
    byte[] levels = new byte[2 * 64];
    final ArrayList<List<String>> roads = new ArrayList<>();
    private int vertexCount;
    private int facetCount;

    /** Open addressing: a vertex's number plus one, or 0 where the slot is free. */
    private int[] slots = new int[256];

    public int vertexCount() {
        return vertexCount;
    }

    public int facetCount() {
        return facetCount;
    }

    /** The number of the vertex at these coordinates, which is added if it is new. NaN equals NaN. */
    public int vertex(double x, double y, double z) {
        int slot = slotOf(x, y, z);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        if (3 * vertexCount == coordinates.length) {
            coordinates = Arrays.copyOf(coordinates, 3 * grown(vertexCount));
        }
        moveVertex(vertexCount++, x, y, z);
        slots[slot] = vertexCount;
        if (2 * vertexCount > slots.length) {
            slots = new int[2 * slots.length];
            for (int v = 0; v < vertexCount; v++) {
                slots[slotOf(coordinate(v, 0), coordinate(v, 1), coordinate(v, 2))] = v + 1;
            }
        }
        return vertexCount - 1;
    }

    public double coordinate(int vertex, int axis) {
        return coordinates[3 * vertex + axis];
    }

    /** Changes a vertex's coordinates. To be used after the last vertex was added. */
    public void moveVertex(int vertex, double x, double y, double z) {
        coordinates[3 * vertex] = x;
        coordinates[3 * vertex + 1] = y;
        coordinates[3 * vertex + 2] = z;
    }

    /**
     * Adds a facet whose heights are good to {@code verticalErrorM}, which is infinite where they are free.
     *
     * @param roadIds of the roads that it is part of, in an immutable list; empty if the file names none
     */
    public void addFacet(int a, int b, int c, double verticalErrorM, Levels on, List<String> roadIds) {
        if (facetCount == verticalErrorsM.length) {
            resizeFacets(grown(facetCount));
        }
        corners[3 * facetCount] = a;
        corners[3 * facetCount + 1] = b;
        corners[3 * facetCount + 2] = c;
        verticalErrorsM[facetCount] = Floats.above(verticalErrorM);
        levels[2 * facetCount] = (byte) on.lowest();
        levels[2 * facetCount + 1] = (byte) on.highest();
        // A road's facets come in a row, and share one list.
        roads.add(facetCount > 0 && roads.get(facetCount - 1).equals(roadIds) ? roads.get(facetCount - 1) : roadIds);
        facetCount++;
    }

    /** Gives back spare memory; nothing can be added afterwards. */
    void seal() {
        slots = new int[0];
        coordinates = Arrays.copyOf(coordinates, 3 * vertexCount);
        resizeFacets(facetCount);
        roads.trimToSize();
    }

    private void resizeFacets(int capacity) {
        corners = Arrays.copyOf(corners, 3 * capacity);
        verticalErrorsM = Arrays.copyOf(verticalErrorsM, capacity);
        levels = Arrays.copyOf(levels, 2 * capacity);
    }

    private static int grown(int capacity) {
        return capacity + capacity / 2;
    }

    private int slotOf(double x, double y, double z) {
        long hash = mixed(mixed(mixed(0, x), y), z);
        int mask = slots.length - 1;
        int slot = (int) (hash >>> 32) & mask;
        while (slots[slot] != 0 && !isAt(slots[slot] - 1, x, y, z)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private static long mixed(long hash, double value) {
        long bits = hash ^ Double.doubleToLongBits(value);
        return (bits ^ (bits >>> 32)) * CellTable.GOLDEN_RATIO;
    }

    private boolean isAt(int vertex, double x, double y, double z) {
        return coordinate(vertex, 0) == x
                && coordinate(vertex, 1) == y
                && Double.compare(coordinate(vertex, 2), z) == 0;
    }
}
