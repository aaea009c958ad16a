package io.posebound.estimation.horizon;

/** Scratch space for where an antenna may have been: a box about a centre, turned about the vertical. */
final class Region {
    double eastM;
    double northM;
    double upM;

    /** The direction of the first half-side. */
    double cos = 1;

    double sin;
    double alongM;
    double acrossM;
    double verticalM;

    /** The radius to which the four vertical edges are rounded; at most either half-side. */
    double roundM;

    /** The largest value of {@code (e, n, u) · (P - centre)} in the region. */
    double support(double e, double n, double u) {
        return Math.abs(e * cos + n * sin) * (alongM - roundM)
                + Math.abs(n * cos - e * sin) * (acrossM - roundM)
                + Math.sqrt(e * e + n * n) * roundM
                + Math.abs(u) * verticalM;
    }
}
