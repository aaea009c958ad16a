package io.posebound.interval;

/**
 * The fast q-relaxed intersection of boxes (Drevelle and Bonnifait, Appendix A): on each axis, the hull of the values
 * that lie in all but {@code q} of the boxes. It holds the exact intersection, and may hold more.
 *
 * <p>Reusable scratch space for one thread: {@link #clear}, {@link #add} each box that is not empty, then
 * {@link #narrow}. Nothing is allocated.
 */
public final class QRelaxed {
    private final double[][] los;
    private final double[][] his;
    private int count;

    /** For up to {@code capacity} boxes, of which the leading {@code dimensions} components are used. */
    public QRelaxed(int dimensions, int capacity) {
        los = new double[dimensions][capacity];
        his = new double[dimensions][capacity];
    }

    public void clear() {
        count = 0;
    }

    public void add(Box box) {
        for (int axis = 0; axis < los.length; axis++) {
            insert(los[axis], count, box.lo(axis));
            insert(his[axis], count, box.hi(axis));
        }
        count++;
    }

    /**
     * Narrows {@code box} to what lies in at least {@code required} (m - q) of the added boxes, and returns whether
     * anything is left.
     */
    public boolean narrow(Box box, int required) {
        for (int axis = 0; axis < los.length; axis++) {
            if (!narrowSorted(box, axis, los[axis], his[axis], count, required)) {
                return false;
            }
        }
        return true;
    }

    /**
     * The same on one axis, for the first {@code count} non-empty intervals [los[i], his[i]]. Sorts both arrays in
     * place.
     */
    public static boolean narrow(Box box, int axis, double[] los, double[] his, int count, int required) {
        for (int i = 1; i < count; i++) {
            insert(los, i, los[i]);
            insert(his, i, his[i]);
        }
        return narrowSorted(box, axis, los, his, count, required);
    }

    /**
     * The paper's counter of open brackets, on two sorted lists: it reaches {@code required} at the opening bracket
     * {@code i} exactly when the closing bracket {@code i - required + 1} is not yet behind.
     */
    private static boolean narrowSorted(Box box, int axis, double[] los, double[] his, int count, int required) {
        if (required <= 0) {
            return true;
        }
        double lo = Double.POSITIVE_INFINITY;
        double hi = Double.NEGATIVE_INFINITY;
        for (int i = required - 1; i < count; i++) {
            double from = Math.max(los[i], box.lo(axis));
            double to = Math.min(his[i - required + 1], box.hi(axis));
            if (from <= to) {
                lo = Math.min(lo, from);
                hi = to;
            }
        }
        box.set(axis, lo, hi);
        return lo <= hi;
    }

    /** Insertion sort, which suits lists of a few dozen bounds. */
    private static void insert(double[] sorted, int size, double value) {
        int at = size;
        for (; at > 0 && sorted[at - 1] > value; at--) {
            sorted[at] = sorted[at - 1];
        }
        sorted[at] = value;
    }
}
