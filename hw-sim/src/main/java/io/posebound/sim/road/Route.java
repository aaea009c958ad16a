package io.posebound.sim.road;

/** An endless path that a car can drive, made as it is needed. */
interface Route {
    /** The tightest turn of a car's rear axle: a radius of 5 m. */
    double MAX_CURVATURE_PER_M = 0.2;

    /** The arc that starts where the previous one ended. */
    Arc next();

    /**
     * Leaves the mapped road from the next arc on, or with an offset of 0 returns to it. Only the grid can.
     *
     * @param leftM the offset from the lane
     * @param pastCorners whether the streets after a corner are to be missed by as much
     */
    default void leave(double leftM, boolean pastCorners) {
        throw new UnsupportedOperationException("only a route through the grid can leave its road");
    }

    /** Whether the newest arc has reached the offset. */
    default boolean settled() {
        return true;
    }
}
