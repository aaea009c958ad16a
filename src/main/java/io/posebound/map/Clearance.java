package io.posebound.map;

import io.posebound.interval.Box;

/**
 * Lower bounds on the horizontal distance to the road, from a grid of one metre that is filled as it is read. An answer
 * depends on the question alone, never on what is cached. One thread uses an instance.
 */
public final class Clearance {
    /** The cache is a torus of 2⁹ nodes a side, so near nodes are near in memory. */
    private static final int SIDE_BITS = 9;

    private static final int SIDE_MASK = (1 << SIDE_BITS) - 1;

    /** An entry is a mark that it is filled, 11 more bits of each coordinate, and the distance in 8 bits. */
    private static final int TURN_MASK = (1 << 11) - 1;

    private static final double FARTHEST_FROM_ORIGIN_M = 1 << 19;
    private static final double STEP_M = 1 / 16.0;
    private static final double LARGEST_M = 12;
    private static final double NEAR_M = 2;

    private final RoadMap map;
    private final int[] nodes = new int[1 << (2 * SIDE_BITS)];
    private final FacetSet facets = new FacetSet();
    private final Box window = new Box(3);

    public Clearance(RoadMap map) {
        this.map = map;
    }

    /** No point of the true road is nearer than this. It is 0 or less on the road, and never above 12 m. */
    public double atLeastM(double eastM, double northM) {
        if (!(Math.abs(eastM) + Math.abs(northM) < FARTHEST_FROM_ORIGIN_M - 1)) {
            return 0;
        }
        int column = (int) Math.rint(eastM);
        int row = (int) Math.rint(northM);
        int tag = 1 << 22 | ((column >> SIDE_BITS) & TURN_MASK) << 11 | ((row >> SIDE_BITS) & TURN_MASK);
        int at = (row & SIDE_MASK) << SIDE_BITS | (column & SIDE_MASK);
        if (nodes[at] >>> 8 != tag) {
            nodes[at] = tag << 8 | (int) (measureM(column, row) / STEP_M);
        }
        double e = eastM - column;
        double n = northM - row;
        return (nodes[at] & 0xFF) * STEP_M - Math.sqrt(e * e + n * n);
    }

    private double measureM(double eastM, double northM) {
        double distanceM = nearestM(eastM, northM, NEAR_M);
        if (distanceM == NEAR_M) {
            distanceM = nearestM(eastM, northM, LARGEST_M);
        }
        window.set(0, eastM - LARGEST_M, eastM + LARGEST_M);
        window.set(1, northM - LARGEST_M, northM + LARGEST_M);
        return Math.max(0, distanceM - Math.sqrt(2) * map.horizontalErrorM(window) - FacetClipper.SLACK_M);
    }

    private double nearestM(double eastM, double northM, double withinM) {
        map.facetsIn(eastM - withinM, eastM + withinM, northM - withinM, northM + withinM, facets);
        double leastM = withinM;
        for (int i = 0; i < facets.size() && leastM > 0; i++) {
            leastM = Math.min(leastM, map.distanceM(facets.get(i), eastM, northM));
        }
        return leastM;
    }
}
