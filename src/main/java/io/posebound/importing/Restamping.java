package io.posebound.importing;

/**
 * From a logger's stamps to UTC.
 *
 * @param addNanos what a stamp of {@code atNanos} gains
 * @param rate what each later nanosecond gains more
 * @param reason for the user, without a full stop
 */
record Restamping(long addNanos, long atNanos, double rate, String reason) {
    Restamping(long addNanos, String reason) {
        this(addNanos, 0, 0, reason);
    }

    long toUtc(long nanos) {
        return nanos + addNanos + 1000 * Math.round(rate * (double) (nanos - atNanos) / 1000);
    }
}
