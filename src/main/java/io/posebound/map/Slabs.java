package io.posebound.map;

/**
 * The road near a place, in a form that costs a few multiplications to test: within a square window, all of the road
 * lies in one slab, {@code lo ≤ normal · (east, north) ≤ hi}, and between two heights. On a straight street the slab
 * is exact whatever its direction, where a bounding box is not.
 *
 * <p>Windows stand on grids of many sizes, and their slabs are cached, so the cost of a look-up does not grow with the
 * map. An answer depends on the question alone, never on what is cached. One thread uses an instance.
 */
public final class Slabs {
    private static final int SETS = 1 << 14;
    private static final int FIELDS = SlabFitter.FIELDS;
    private static final double SMALLEST_REACH_M = 1;

    /** Each size of window is twice the one before. */
    private static final int SIZES = 20;

    private static final double CELLS_A_REACH = 2;
    /** Powers of two, so that multiplying by them is exact. */
    private static final double[] CELLS_A_METRE = new double[SIZES];

    static {
        for (int size = 0; size < SIZES; size++) {
            CELLS_A_METRE[size] = CELLS_A_REACH / (SMALLEST_REACH_M * (1 << size));
        }
    }

    private static final int CURSOR = 32;

    private final SlabFitter fitter;

    /** Two ways a set; 0 marks a free way. */
    private final long[] keys = new long[2 * SETS];

    private final double[] slabs = new double[2 * SETS * FIELDS];
    private final byte[] lastWay = new byte[SETS];

    /** The offset of the slab found, at {@link #CURSOR}. The rest keeps other threads' data off its cache line. */
    private final int[] cursor = new int[2 * CURSOR];

    public Slabs(RoadMap map) {
        fitter = new SlabFitter(map);
    }

    /**
     * Finds the slab of a window that holds the square of half-side {@code reachM} about a place.
     *
     * @return false when there is no road in the window
     */
    public boolean find(double eastM, double northM, double reachM) {
        double ratio = reachM / SMALLEST_REACH_M;
        int size = ratio <= 1 ? 0 : Math.getExponent(ratio * (1 + 1e-9)) + 1;
        if (size >= SIZES) {
            keys[0] = 0;
            cursor[CURSOR] = 0;
            fitter.fit(eastM, northM, reachM, slabs, 0);
            return upLoM() <= upHiM();
        }
        long column = (long) Math.floor(eastM * CELLS_A_METRE[size]);
        long row = (long) Math.floor(northM * CELLS_A_METRE[size]);
        long key = (size + 1L) << 56 | (column & 0xFFF_FFFF) << 28 | (row & 0xFFF_FFFF);
        int set = (int) ((key * CellTable.GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(SETS - 1));
        int way = keys[2 * set] == key ? 0 : 1;
        if (keys[2 * set + way] != key) {
            way = 1 - lastWay[set];
            keys[2 * set + way] = key;
            double cellM = 1 / CELLS_A_METRE[size];
            double halfM = cellM * (CELLS_A_REACH + 0.5);
            fitter.fit((column + 0.5) * cellM, (row + 0.5) * cellM, halfM, slabs, (2 * set + way) * FIELDS);
        }
        lastWay[set] = (byte) way;
        cursor[CURSOR] = (2 * set + way) * FIELDS;
        return upLoM() <= upHiM();
    }

    public double normalEast() {
        return slabs[cursor[CURSOR] + SlabFitter.NORMAL_EAST];
    }

    public double normalNorth() {
        return slabs[cursor[CURSOR] + SlabFitter.NORMAL_NORTH];
    }

    /** Infinite where the road runs on to the edge of the window, as is {@link #hiM}. */
    public double loM() {
        return slabs[cursor[CURSOR] + SlabFitter.LO];
    }

    public double hiM() {
        return slabs[cursor[CURSOR] + SlabFitter.HI];
    }

    /** Strictly between this and {@link #gapHiM} there is no road, as between two carriageways. It may be empty. */
    public double gapLoM() {
        return slabs[cursor[CURSOR] + SlabFitter.GAP_LO];
    }

    public double gapHiM() {
        return slabs[cursor[CURSOR] + SlabFitter.GAP_HI];
    }

    /** Infinite where heights are free, as is {@link #upHiM}. */
    public double upLoM() {
        return slabs[cursor[CURSOR] + SlabFitter.UP_LO];
    }

    public double upHiM() {
        return slabs[cursor[CURSOR] + SlabFitter.UP_HI];
    }

    /**
     * Whether the road seems to fill the slab but for its gap, so that a smaller window would say no more. A hint, not
     * a bound.
     */
    public boolean isSolid() {
        return slabs[cursor[CURSOR] + SlabFitter.SOLID] > 0;
    }
}
