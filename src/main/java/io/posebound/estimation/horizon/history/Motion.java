package io.posebound.estimation.horizon.history;

import io.posebound.estimation.horizon.algebra.Planar;

/**
 * What the odometry read at one instant.
 *
 * @param directionKnown false while the speed may have the wrong sign
 * @param slipping whether the wheels were seen to spin or lock, or the readings to be missing
 */
public record Motion(
        double speedMps, double yawRateRadS, double accelerationMps2, boolean directionKnown, boolean slipping) {
    /** Whether the velocity follows from the readings. Wheels that read zero may creep. */
    public boolean givesVelocity() {
        return speedMps != 0 && directionKnown && !slipping;
    }

    /** The velocity, in the body frame, of a point that is {@code leverM} from the reference point. */
    public Planar velocityAt(Planar leverM) {
        return new Planar(speedMps, 0).plus(leverM.left().times(yawRateRadS));
    }
}
