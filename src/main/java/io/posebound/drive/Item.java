package io.posebound.drive;

/**
 * An input with its stamp.
 *
 * @param unixNanos {@link #UNSTAMPED} for one that is due as soon as those before it have been taken
 */
record Item<T>(T value, long unixNanos) {
    static final long UNSTAMPED = Long.MIN_VALUE;

    boolean stamped() {
        return unixNanos != UNSTAMPED;
    }
}
