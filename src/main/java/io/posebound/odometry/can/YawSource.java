package io.posebound.odometry.can;

import java.util.Optional;

/** What gives the yaw rate. */
sealed interface YawSource permits Channel, WheelDifference {
    /**
     * Takes a reading from a frame, if it is there.
     *
     * @param moving whether the vehicle is known to move
     */
    Channel.Outcome offer(double timeS, CanFrame frame, boolean moving);

    /** The latest believable reading, in SI units. */
    double value();

    boolean isUsable(double nowS);

    /** Why it is not usable. */
    Optional<String> problem(double nowS);
}
