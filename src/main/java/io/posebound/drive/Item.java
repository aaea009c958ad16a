package io.posebound.drive;

/**
 * An input with its stamp.
 *
 * @param unixNanos {@link #UNSTAMPED} for one that is due as soon as those before it have been taken
 * @param lineS the time that an epoch took on a UART; else zero
 */
record Item<T>(T value, long unixNanos, double lineS) {
    static final long UNSTAMPED = Long.MIN_VALUE;

    Item(T value, long unixNanos) {
        this(value, unixNanos, 0);
    }

    boolean stamped() {
        return unixNanos != UNSTAMPED;
    }
}
