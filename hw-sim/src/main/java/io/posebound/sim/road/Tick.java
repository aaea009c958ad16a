package io.posebound.sim.road;

import io.posebound.geo.Vec3;

/** The motion over one step of the simulation, short enough to be taken as uniform. */
public record Tick(Truth from, Truth to) {
    static final int PER_SECOND = 100;

    public Truth at(double timeS) {
        double share = (timeS - from.timeS()) * PER_SECOND;
        return new Truth(
                timeS,
                from.position().plus(to.position().minus(from.position()).times(share)),
                from.yawRad() + share * (to.yawRad() - from.yawRad()),
                from.pitchRad() + share * (to.pitchRad() - from.pitchRad()),
                from.speedMps() + share * (to.speedMps() - from.speedMps()),
                from.routeM() + share * (to.routeM() - from.routeM()),
                to.reverseGear(),
                to.aboard());
    }

    /** The rate of turn about the body's own vertical axis, which is what a gyro senses. */
    public double yawRateRadS() {
        return (to.yawRad() - from.yawRad()) * PER_SECOND * Math.cos(from.pitchRad());
    }

    /** The velocity of a point of the body. */
    public Vec3 velocityMps(Vec3 armM) {
        return to.locate(armM).minus(from.locate(armM)).times(PER_SECOND);
    }
}
