package io.posebound.estimation.particle;

import io.posebound.geo.Vec3;
import io.posebound.odometry.MotionStep;

/**
 * A pose on the track that the odometry alone gives, in a frame of its own. Only differences mean anything.
 *
 * @param ambiguous whether the vehicle may have come here in reverse without the odometry saying so
 * @param stopped whether the speed read zero since the waypoint before
 */
record Waypoint(double timeS, double xM, double yM, double yawRad, boolean ambiguous, boolean stopped) {
    /** Equation 1, for a whole step. */
    Waypoint after(MotionStep step) {
        double cos = StrictMath.cos(yawRad);
        double sin = StrictMath.sin(yawRad);
        return new Waypoint(
                step.endS(),
                xM + cos * step.forwardM() - sin * step.leftM(),
                yM + sin * step.forwardM() + cos * step.leftM(),
                yawRad + step.turnRad(),
                step.ambiguous(),
                step.stopped());
    }

    /** Where a point that is fixed to the body at another waypoint lies, in forward, left and up of this one. */
    Vec3 locate(Waypoint other, Vec3 bodyM) {
        double x = other.xM + StrictMath.cos(other.yawRad) * bodyM.x() - StrictMath.sin(other.yawRad) * bodyM.y() - xM;
        double y = other.yM + StrictMath.sin(other.yawRad) * bodyM.x() + StrictMath.cos(other.yawRad) * bodyM.y() - yM;
        double cos = StrictMath.cos(yawRad);
        double sin = StrictMath.sin(yawRad);
        return new Vec3(cos * x + sin * y, cos * y - sin * x, bodyM.z());
    }

    /** Linear interpolation toward a later waypoint. */
    Waypoint toward(Waypoint next, double atS) {
        double share = (atS - timeS) / (next.timeS - timeS);
        return new Waypoint(
                atS,
                xM + share * (next.xM - xM),
                yM + share * (next.yM - yM),
                yawRad + share * (next.yawRad - yawRad),
                next.ambiguous,
                next.stopped);
    }
}
