package io.posebound.interval;

import java.util.function.BooleanSupplier;

/**
 * What one solve may spend. Stopping early widens the result and never invalidates it.
 *
 * @param effort the share of its usual count of boxes that a solver may contract; 1 by default
 * @param expired true once a live deadline has passed; always false in replay, which must be repeatable
 */
public record Budget(double effort, BooleanSupplier expired, Workers workers) {
    /** No deadline, on the calling thread. */
    public static Budget ofEffort(double effort) {
        return new Budget(effort, () -> false, Workers.CALLER);
    }
}
