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

    /** The largest value of {@code (e, n, u) · (P - centre)} in the region. */
    double support(double e, double n, double u) {
        return Math.abs(e * cos + n * sin) * alongM + Math.abs(n * cos - e * sin) * acrossM + Math.abs(u) * verticalM;
    }
}
