package io.posebound.sim.road;

import io.posebound.geo.Vec3;

/**
 * The vehicle's true state. It pitches with the road and does not roll.
 *
 * @param timeS since the start of the drive
 * @param position of the reference point: east, north, up
 * @param yawRad counter-clockwise from east; never wrapped
 * @param pitchRad positive with the nose up
 * @param speedMps along the road surface, negative in reverse
 * @param routeM the place along the route, which falls in reverse
 * @param aboard whether a ferry carries the vehicle, below deck and with its wheels at rest
 */
public record Truth(
        double timeS,
        Vec3 position,
        double yawRad,
        double pitchRad,
        double speedMps,
        double routeM,
        boolean reverseGear,
        boolean aboard) {

    /** Where a point of the body is, given forward, left and up from the reference point. */
    public Vec3 locate(Vec3 armM) {
        double forward = armM.x() * Math.cos(pitchRad) - armM.z() * Math.sin(pitchRad);
        double up = armM.x() * Math.sin(pitchRad) + armM.z() * Math.cos(pitchRad);
        double cos = Math.cos(yawRad);
        double sin = Math.sin(yawRad);
        return position.plus(new Vec3(forward * cos - armM.y() * sin, forward * sin + armM.y() * cos, up));
    }
}
