package io.posebound.estimation.horizon.track;

import io.posebound.estimation.horizon.algebra.NormalEquations;
import io.posebound.gnss.Satellite;
import java.util.List;

/** Where each unknown of a horizon stands in the vector of all: node by node, and then those common to all nodes. */
public final class Unknowns {
    /** The antenna, as the ranges see it: east, north and up. */
    public static final int PLACE = 0;

    public static final int UP = 2;

    /**
     * Two numbers: the heading as a vector, whose length is the speed's scale. It is zero while no heading is known.
     */
    public static final int HEADING = 3;

    public static final int GYRO_BIAS = 5;
    public static final int SLOPE = 6;
    public static final int CLOCK = 7;
    public static final int CLOCK_DRIFT = 8;

    /** Two numbers: the antenna's horizontal velocity. */
    public static final int VELOCITY = 9;

    static final int PER_NODE = 11;

    public static final int GYRO_SCALE = 0;
    public static final int YAW_PER_METRE = 1;

    /** The odometry that belongs to an epoch is stamped this much later. */
    public static final int LAG = 2;

    /** Two numbers: the error of the antenna's stated place, forward and left. */
    public static final int LEVER = 3;

    /** Three numbers: from where the ranges see the track to where it is. */
    public static final int SHIFT = 5;

    public static final int MAP_UP = 8;

    /** One for each {@link #clockOf clock}. */
    public static final int CLOCK_OFFSET = 9;

    public static final int CLOCKS = 4;

    static final int COMMON = CLOCK_OFFSET + CLOCKS;

    private final int nodes;
    private final List<Satellite> satellites;

    Unknowns(int nodes, List<Satellite> satellites) {
        this.nodes = nodes;
        this.satellites = satellites;
    }

    /** Constellations differ by steady offsets of the one clock. QZSS keeps GPS's time and sends its signals. */
    public static int clockOf(Satellite satellite) {
        return switch (satellite.constellation()) {
            case GPS, QZSS -> 0;
            case GLONASS -> 1;
            case GALILEO -> 2;
            case BEIDOU -> 3;
        };
    }

    public int nodes() {
        return nodes;
    }

    public List<Satellite> satellites() {
        return satellites;
    }

    public int size() {
        return bias(satellites.size());
    }

    public int of(int node, int unknown) {
        return node * PER_NODE + unknown;
    }

    public int common(int unknown) {
        return nodes * PER_NODE + unknown;
    }

    public int bias(int satellite) {
        return common(COMMON + satellite);
    }

    /** A node is tied to the one before it, and a common unknown to all. */
    public NormalEquations newEquations() {
        int[] first = new int[size()];
        for (int i = PER_NODE; i < common(0); i++) {
            first[i] = i % PER_NODE >= CLOCK ? of(i / PER_NODE, 0) : of(i / PER_NODE - 1, 0);
        }
        return new NormalEquations(first);
    }
}
