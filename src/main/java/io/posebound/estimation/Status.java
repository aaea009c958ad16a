package io.posebound.estimation;

/** How far a pose can be relied on. */
public enum Status {
    /** No domain yet. */
    STARTING,
    OK,
    /** The domain holds, but is past the alert limit or does without the map. */
    DEGRADED,
    /** Inputs are missing or contradictory: no domain. */
    FAULT
}
