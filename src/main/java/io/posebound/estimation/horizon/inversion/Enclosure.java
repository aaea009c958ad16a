package io.posebound.estimation.horizon.inversion;

import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.fit.Fit;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Interval;
import io.posebound.odometry.Calibration;
import java.util.List;

/**
 * Where one test puts the reference point at the newest node of a fit.
 *
 * @param pointM the best single position
 * @param yawRad the direction of travel, with {@code yawBoundRad} either way; π while it is unknown
 */
public record Enclosure(
        Fit fit, Region region, Vec3 pointM, Interval upM, double yawRad, double yawBoundRad, Calibration calibration) {
    public List<Box> boxes() {
        return region.boxes(upM, Interval.of(yawRad - yawBoundRad, yawRad + yawBoundRad));
    }

    public double radiusM() {
        return radiusM(pointM);
    }

    /** The farthest that the region reaches from a point. */
    public double radiusM(Vec3 fromM) {
        double farthestM = 0;
        for (Box box : boxes()) {
            farthestM = Math.max(
                    farthestM,
                    Math.hypot(
                            Math.abs(box.mid(0) - fromM.x()) + box.width(0) / 2,
                            Math.abs(box.mid(1) - fromM.y()) + box.width(1) / 2));
        }
        return farthestM;
    }

    public Enclosure withHeight(Interval newUpM) {
        return new Enclosure(
                fit,
                region,
                new Vec3(pointM.x(), pointM.y(), (newUpM.lo() + newUpM.hi()) / 2),
                newUpM,
                yawRad,
                yawBoundRad,
                calibration);
    }

    public Enclosure with(Region other, Planar newPointM) {
        return new Enclosure(
                fit, other, new Vec3(newPointM.x(), newPointM.y(), pointM.z()), upM, yawRad, yawBoundRad, calibration);
    }
}
