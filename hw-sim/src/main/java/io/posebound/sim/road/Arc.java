package io.posebound.sim.road;

import io.posebound.geo.Vec3;

/**
 * A short piece of the reference point's path, of constant curvature and {@link #LENGTH_M} long on the horizontal.
 *
 * @param yawRad of the vehicle's nose at the start, counter-clockwise from east; never wrapped
 * @param direction 1 forwards, -1 backwards
 */
record Arc(Vec3 start, double yawRad, double turnRad, double riseM, int direction) {
    static final double LENGTH_M = 0.2;

    /** The point at a share of the length. The chord of an arc points along the mean yaw. */
    Vec3 at(double share) {
        double yaw = yawRad + turnRad * share / 2;
        double chordM = direction * share * LENGTH_M;
        return start.plus(new Vec3(chordM * Math.cos(yaw), chordM * Math.sin(yaw), riseM * share));
    }

    /** The arc that follows this one, level until {@link #endingAt} gives it a height. */
    Arc then(double nextTurnRad, int nextDirection) {
        return new Arc(at(1), yawRad + turnRad, nextTurnRad, 0, nextDirection);
    }

    Arc endingAt(double upM) {
        return new Arc(start, yawRad, turnRad, upM - start.z(), direction);
    }

    /** The same piece of road, driven the other way with the nose pointing as before. */
    Arc retraced() {
        return new Arc(at(1), yawRad + turnRad, -turnRad, -riseM, -direction);
    }
}
