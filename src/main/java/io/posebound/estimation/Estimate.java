package io.posebound.estimation;

import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.odometry.Calibration;
import java.util.List;

/** A robust estimator's result, which describes a past instant. */
public sealed interface Estimate {
    double timeS();

    /** No domain, for want of data ({@link Status#STARTING}) or because the data contradict each other. */
    record Absent(double timeS, Status status, String reason) implements Estimate {}

    /**
     * A domain for the reference point.
     *
     * @param boxes east, north, up and yaw (radians, counter-clockwise from east, any turn); never changed afterwards
     * @param point the best single position, in {@code frame}
     * @param calibration bounds on the sensor errors that hold at {@code risk}, with their best values
     * @param onMap whether the map was used, in which case {@code frame} is the map's and the predictor may use it too
     * @param caveat why the result is degraded; empty when it is not
     * @param yawIsCourse whether the yaw is the direction of travel, from which the heading differs by the side slip
     */
    record Found(
            double timeS,
            LocalFrame frame,
            List<Box> boxes,
            Vec3 point,
            double yawRad,
            Calibration calibration,
            double risk,
            boolean onMap,
            String caveat,
            Evidence evidence,
            boolean yawIsCourse)
            implements Estimate {
        public static final int EAST = 0;
        public static final int NORTH = 1;
        public static final int UP = 2;
        public static final int YAW = 3;

        /** For boxes whose yaw is the heading. */
        public Found(
                double timeS,
                LocalFrame frame,
                List<Box> boxes,
                Vec3 point,
                double yawRad,
                Calibration calibration,
                double risk,
                boolean onMap,
                String caveat,
                Evidence evidence) {
            this(timeS, frame, boxes, point, yawRad, calibration, risk, onMap, caveat, evidence, false);
        }
    }
}
