package io.posebound.estimation.horizon;

import io.posebound.estimation.Settings;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.odometry.MotionStep;
import java.util.ArrayList;
import java.util.List;

/**
 * "At this fix the vehicle moved the way that the Doppler says": the track's direction there is within {@code
 * asin(error / speed)} of the measured one, plus what separates the antenna's course from the track's.
 *
 * @param near where the epoch was corrected for
 * @param slackRad bounds the slip in a corner, the swing of the lever arm, and the turn within the error of time
 */
record Course(
        int station, double yawRad, double speedMps, double errorMps, double driftPerS, Vec3 near, double slackRad) {
    /** Of a horizon's fixes, the newest is used, then every second, fourth and so on. */
    private static final int MOST = 8;

    private static final double SLOWEST_MPS = 2;

    /** Courses that all hold but for the given risk. */
    static List<Course> of(Horizon horizon, Track track, LocalFrame frame, Settings settings, double risk) {
        // A Gaussian in the plane leaves its circle of α σ with probability exp(-α² / 2).
        double sigmas = Math.sqrt(-2 * Math.log(risk / MOST));
        double leverM = settings.vehicle().antennaM().norm();
        List<Course> courses = new ArrayList<>();
        int seen = 0;
        for (int i = 0; i < track.stations.size() && courses.size() < MOST; i++) {
            Fix fix = track.stations.get(i).fix();
            Velocity velocity = fix == null ? null : fix.velocity();
            MotionStep step = horizon.steps().get(track.stations.get(i).step());
            double speedMps = Math.abs(step.forwardM()) / step.durationS();
            if (fix == null
                    || velocity == null
                    || step.ambiguous()
                    || speedMps < SLOWEST_MPS
                    || Integer.bitCount(++seen) > 1) {
                continue;
            }
            Vec3 way = frame.directionFromEcef(velocity.ecefMps()).times(Math.signum(step.forwardM()));
            double turnRadS =
                    2 * step.sweepRad() / step.durationS() + settings.vehicle().gyroBiasRadS();
            courses.add(new Course(
                    i,
                    Math.atan2(way.y(), way.x()),
                    way.norm(),
                    sigmas * velocity.sigmaMps() + turnRadS * leverM,
                    velocity.driftPerS(),
                    frame.fromEcef(fix.nearEcef()),
                    2 * step.errors().slipM() / step.pathM() + turnRadS * (fix.timeErrorS() + step.durationS() / 4)));
        }
        return List.copyOf(courses);
    }

    /** Contracts a box to which the placement is set. */
    boolean contract(Box box, Placement placement) {
        placement.locate(station);
        double apartM = Math.abs(placement.east - near.x())
                + Math.abs(placement.north - near.y())
                + Math.abs(placement.middle[State.UP] - near.z())
                + 2 * placement.reachM
                + placement.half[State.UP];
        double sine = (errorMps + driftPerS * apartM) / speedMps;
        if (!(sine < 1)) {
            return true;
        }
        // asin x ≤ x / √(1 - x²)
        double spreadRad = placement.turn() + slackRad + sine / Math.sqrt(1 - sine * sine);
        double offsetRad = placement.yawRad - yawRad;
        offsetRad -= 2 * Math.PI * Math.rint(offsetRad / (2 * Math.PI));
        boolean wraps = Math.abs(offsetRad) + spreadRad >= 2 * Math.PI;
        return wraps || placement.narrow(box, spreadRad - offsetRad, spreadRad + offsetRad);
    }
}
