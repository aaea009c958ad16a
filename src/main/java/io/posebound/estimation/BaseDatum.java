package io.posebound.estimation;

import io.posebound.geo.Vec3;

/**
 * How a base station's coordinates relate to those of the map and the poses.
 *
 * @param offsetM east, north and up, to be added to the position that the base states
 * @param errorM a bound on the error that is left, in each of those directions
 */
public record BaseDatum(Vec3 offsetM, double errorM) {

    /** The base's coordinates are taken as they are. */
    public static final BaseDatum AS_STATED = new BaseDatum(Vec3.ZERO, 0);
}
