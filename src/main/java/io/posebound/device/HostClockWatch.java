package io.posebound.device;

import io.posebound.host.Clock;

/**
 * Sees the host's date step against its monotonic clock. A date that was set does no harm, but a step is also the only
 * sign that the host was suspended, and that the timeline has stood still while the vehicle may not have.
 */
final class HostClockWatch {
    private static final double STEP_S = 1;

    private final Clock clock;
    private double offsetS = Double.NaN;

    HostClockWatch(Clock clock) {
        this.clock = clock;
    }

    /** Whether there was a step since the last call. */
    boolean stepped() {
        double beforeS = clock.nowS();
        double newOffsetS = clock.unixNanos() / 1e9 - beforeS;
        // A pause of this thread between the two readings would pass for a step.
        if (clock.nowS() - beforeS > STEP_S / 4) {
            return false;
        }
        boolean stepped = Math.abs(newOffsetS - offsetS) > STEP_S;
        offsetS = newOffsetS;
        return stepped;
    }
}
