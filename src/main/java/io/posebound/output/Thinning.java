package io.posebound.output;

/** Thins a stream of records to a lower mean rate. */
final class Thinning {
    private final long periodNanos;
    private boolean started;
    private long dueNanos;

    /** An infinite rate takes every record. */
    Thinning(double rateHz) {
        periodNanos = Math.round(1e9 / rateHz);
    }

    /** Whether the record offered at this time is taken. A little early counts, so that jitter skips no beat. */
    boolean takes(long nowNanos) {
        long lateNanos = nowNanos - dueNanos;
        if (started && periodNanos > 0 && lateNanos < -periodNanos / 8) {
            return false;
        }
        // After a pause the beat starts anew rather than catching up in a burst.
        dueNanos = (started && lateNanos < periodNanos ? dueNanos : nowNanos) + periodNanos;
        started = true;
        return true;
    }
}
