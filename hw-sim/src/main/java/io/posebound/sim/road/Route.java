package io.posebound.sim.road;

/** An endless path that a car can drive, made as it is needed. */
interface Route {
    /** The tightest turn of a car's rear axle: a radius of 5 m. */
    double MAX_CURVATURE_PER_M = 0.2;

    /** The arc that starts where the previous one ended. */
    Arc next();
}
