package io.posebound.estimation.horizon.history;

import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.SightFit;
import io.posebound.geo.Vec3;
import java.util.List;

/**
 * The antenna's velocity as the satellites alone give it.
 *
 * @param sigmaMps its largest horizontal standard deviation
 * @param agreeing how many signals fit it; four are needed to make it, and each further one checks it
 * @param left what it leaves of each signal's rate
 */
public record Velocity(Vec3 ecefMps, double sigmaMps, double agreeing, List<SightFit.Line> left) {
    /** What the signals cost if the velocity is more by so much, east and north. */
    public double costIfMoreBy(Planar mps) {
        return SightFit.costOfZero(SightFit.moved(left, new Vec3(mps.x(), mps.y(), 0)));
    }
}
