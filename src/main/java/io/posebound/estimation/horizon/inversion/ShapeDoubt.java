package io.posebound.estimation.horizon.inversion;

import io.posebound.estimation.horizon.history.Horizon;

/**
 * The factors by which the Gaussian spread of a track's shape is widened. A short track has seen few walls, which may
 * all have bent it one way. And where the search finds more shifts than the fit's curvature promised, that curvature
 * overstates what is known of the shape too.
 *
 * @param ofHeading infinite where the signals may have another peak at quite another heading
 */
record ShapeDoubt(double ofPlace, double ofHeading) {
    private static final double MOST_BY_SEARCH = 2.5;
    private static final double MOST_BY_YOUTH = 1.7;
    private static final double YOUNG_M = 350;

    /** A track shorter than this gives no heading while its shifts reach further than that. */
    private static final double HEADLESS_M = 150;

    private static final double HEADLESS_REACH_M = 25;

    static ShapeDoubt of(Horizon horizon, double reachM, double promisedM) {
        double pathM = horizon.pathAfterM(Double.NEGATIVE_INFINITY);
        double factor = (1 + (MOST_BY_YOUTH - 1) * Math.max(0, 1 - pathM / YOUNG_M))
                * Math.max(1, Math.min(MOST_BY_SEARCH, reachM / promisedM));
        return new ShapeDoubt(
                factor, pathM < HEADLESS_M && reachM > HEADLESS_REACH_M ? Double.POSITIVE_INFINITY : factor);
    }
}
