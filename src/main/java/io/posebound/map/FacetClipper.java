package io.posebound.map;

/**
 * A facet, cut down by one half-space after another (Sutherland and Hodgman). It allocates nothing.
 *
 * <p>Rounding: a new vertex is a point of an edge, computed to a few ulps of the coordinates, under 1e-9 m, however
 * flat the angle of the cut. So cutting {@link #SLACK_M} further out and widening the result by as much loses no point.
 */
final class FacetClipper {
    static final double SLACK_M = 1e-6;

    /** A cut adds one vertex to a convex polygon; with rounding, at most half their number. Seven cuts fit. */
    private static final int CAPACITY = 48;

    private double[] polygon = new double[3 * CAPACITY];
    private double[] spare = new double[3 * CAPACITY];
    private int size;

    void load(RoadMap map, int facet) {
        for (int corner = 0; corner < 3; corner++) {
            polygon[3 * corner] = map.east(facet, corner);
            polygon[3 * corner + 1] = map.north(facet, corner);
            polygon[3 * corner + 2] = map.up(facet, corner);
        }
        size = 3;
    }

    int size() {
        return size;
    }

    double coordinate(int vertex, int axis) {
        return polygon[3 * vertex + axis];
    }

    double min(int axis) {
        double min = Double.POSITIVE_INFINITY;
        for (int i = axis; i < 3 * size; i += 3) {
            min = Math.min(min, polygon[i]);
        }
        return min;
    }

    double max(int axis) {
        double max = Double.NEGATIVE_INFINITY;
        for (int i = axis; i < 3 * size; i += 3) {
            max = Math.max(max, polygon[i]);
        }
        return max;
    }

    /** Keeps the part between two values of a coordinate, which may be infinite; returns whether there is one. */
    boolean keepBetween(int axis, double lo, double hi) {
        double e = axis == 0 ? 1 : 0;
        double n = axis == 1 ? 1 : 0;
        double u = axis == 2 ? 1 : 0;
        return (lo == Double.NEGATIVE_INFINITY || keep(-e, -n, -u, -lo))
                && (hi == Double.POSITIVE_INFINITY || keep(e, n, u, hi));
    }

    /** Keeps the part where (e, n, u) · x ≤ limit; returns whether there is one. */
    boolean keep(double e, double n, double u, double limit) {
        double[] in = polygon;
        double[] out = spare;
        int kept = 0;
        int from = 3 * size - 3;
        double before = e * in[from] + n * in[from + 1] + u * in[from + 2] - limit;
        for (int to = 0; to < 3 * size; from = to, to += 3) {
            double excess = e * in[to] + n * in[to + 1] + u * in[to + 2] - limit;
            if ((before <= 0) != (excess <= 0)) {
                double t = before / (before - excess);
                out[kept++] = in[from] + t * (in[to] - in[from]);
                out[kept++] = in[from + 1] + t * (in[to + 1] - in[from + 1]);
                out[kept++] = in[from + 2] + t * (in[to + 2] - in[from + 2]);
            }
            if (excess <= 0) {
                out[kept++] = in[to];
                out[kept++] = in[to + 1];
                out[kept++] = in[to + 2];
            }
            before = excess;
        }
        polygon = out;
        spare = in;
        size = kept / 3;
        return size > 0;
    }
}
