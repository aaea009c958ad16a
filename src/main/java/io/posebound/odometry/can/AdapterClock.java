package io.posebound.odometry.can;

import org.jspecify.annotations.Nullable;

/**
 * Unwraps an adapter's stamps, which count milliseconds modulo 60,000 and have no checksum.
 *
 * <p>A stamp is believed if it follows the last believed one: not backwards, not far ahead of the host's clock, and not
 * frozen. Two in a row that follow only each other mean that the adapter has restarted, and the host's clock bridges
 * the break.
 */
final class AdapterClock {
    private static final int PERIOD_MS = 60_000;

    /** In a burst, stamps advance while the host's clock does not; this is more than lies between two frames. */
    private static final long MAX_LEAD_MS = 250;

    private static final long MAX_FROZEN_MS = 250;
    private static final double DRIFT = 0.01;

    private record Tick(int stampMs, long arrivalNanos) {
        /** The adapter's time since this tick, or -1 if the stamp cannot follow it. */
        long advanceMs(int nextStampMs, long nextArrivalNanos) {
            long hostMs = hostMs(nextArrivalNanos);
            long advanceMs = (long) nextStampMs - stampMs;
            advanceMs += PERIOD_MS * Math.round((double) (hostMs - advanceMs) / PERIOD_MS);
            boolean frozen = advanceMs == 0 && hostMs > MAX_FROZEN_MS;
            return advanceMs < 0 || advanceMs > hostMs * (1 + DRIFT) + MAX_LEAD_MS || frozen ? -1 : advanceMs;
        }

        long hostMs(long nextArrivalNanos) {
            return Math.max(0, (nextArrivalNanos - arrivalNanos) / 1_000_000);
        }
    }

    private @Nullable Tick believed;
    private @Nullable Tick doubted;
    private long unwrappedMs;

    /** The unwrapped time, or {@link SlcanDecoder#NO_STAMP}. */
    long unwrap(int stampMs, long arrivalNanos) {
        if (stampMs >= PERIOD_MS || (doubted != null && stampMs == doubted.stampMs())) {
            return SlcanDecoder.NO_STAMP;
        }
        long advanceMs = believed == null ? stampMs : believed.advanceMs(stampMs, arrivalNanos);
        if (advanceMs < 0 && believed != null && doubted != null && doubted.advanceMs(stampMs, arrivalNanos) > 0) {
            advanceMs = believed.hostMs(arrivalNanos);
        }
        if (advanceMs < 0) {
            doubted = new Tick(stampMs, arrivalNanos);
            return SlcanDecoder.NO_STAMP;
        }
        if (believed == null || advanceMs > 0 || stampMs != believed.stampMs()) {
            believed = new Tick(stampMs, arrivalNanos);
        }
        doubted = null;
        unwrappedMs += advanceMs;
        return unwrappedMs;
    }
}
