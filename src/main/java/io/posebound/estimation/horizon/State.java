package io.posebound.estimation.horizon;

import io.posebound.estimation.horizon.monitor.Cause;
import org.jspecify.annotations.Nullable;

/** The states of the {@link HorizonEstimator}. */
sealed interface State {
    /** No domain yet, or none since a restart, whose cause is {@code after}. */
    record Starting(@Nullable Cause after) implements State {}

    /** Satellites and odometry agree, and the domain rests on both. */
    record Tracking() implements State {}

    /**
     * They contradict each other, and the domain covers both accounts.
     *
     * @param sinceS what the satellites said after this time is in doubt
     * @param raisedS when the alarm was raised; {@code renewedS} when it was last confirmed
     * @param partedM how far the two accounts may have parted by their velocities
     */
    record Disputed(Cause cause, double sinceS, double raisedS, double renewedS, double partedM) implements State {}

    /** The installation is wrong, so no domain is given. The finding is checked again after {@code checkedS}. */
    record Halted(Cause cause, String reason, double checkedS) implements State {}
}
