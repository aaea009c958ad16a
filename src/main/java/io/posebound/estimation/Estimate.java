package io.posebound.estimation;

import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.odometry.Calibration;
import java.util.List;

/** A robust estimator's result, which describes a past instant. */
public sealed interface Estimate {
    double timeS();

    /**
     * What a domain rests on, and how it goes on.
     *
     * @param yawIsCourse whether the yaw is the direction of travel, from which the heading differs by the side slip
     * @param inMapFrame whether the frame is the map's
     * @param driftMps how fast the vehicle may move, in any direction, besides what the odometry reads
     */
    record Basis(
            boolean yawIsCourse,
            boolean inMapFrame,
            Free free,
            Corrections corrections,
            Direction direction,
            double driftMps) {}

    /** What holds without the map: a radius about the point, and the yaw. */
    record Free(double radiusM, double yawRad, double yawBoundRad) {
        public static final Free NONE = new Free(Double.NaN, 0, Math.PI);

        /** The domain itself does without the map. */
        public static final Free SAME = new Free(0, 0, 0);
    }

    /** Which way the vehicle goes until its wheels next read zero. */
    enum Direction {
        /** As the readings say, which may leave it open. */
        AS_READ,
        /** The way of the speed's sign, even if the gear is not known. */
        CONFIRMED,
        OPPOSITE
    }

    /** No domain, for want of data ({@link Status#STARTING}) or because the data contradict each other. */
    record Absent(double timeS, Status status, String reason) implements Estimate {}

    /**
     * A domain for the reference point.
     *
     * @param boxes east, north, up and yaw (radians, counter-clockwise from east, any turn); never changed afterwards
     * @param point the best single position, in {@code frame}
     * @param calibration bounds on the sensor errors that hold at {@code risk}, with their best values
     * @param onMap whether the predictor may hold the domain to the map, whose frame {@code frame} then is
     * @param caveat why the result is degraded; empty when it is not
     *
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
            Basis basis)
            implements Estimate {
        public static final int EAST = 0;
        public static final int NORTH = 1;
        public static final int UP = 2;
        public static final int YAW = 3;

        /** For boxes whose yaw is the heading, and that rest on no corrections. */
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
            this(
                    timeS,
                    frame,
                    boxes,
                    point,
                    yawRad,
                    calibration,
                    risk,
                    onMap,
                    caveat,
                    evidence,
                    new Basis(false, onMap, onMap ? Free.NONE : Free.SAME, Corrections.NONE, Direction.AS_READ, 0));
        }
    }
}
