package io.posebound.host;

import java.util.concurrent.locks.LockSupport;

/** The live timeline: seconds from the start on the host's monotonic clock, which no setting of the date moves. */
public interface Clock {
    double nowS();

    /** Lets the calling thread rest for this long, or until it is unparked. */
    void park(double seconds);

    /** What the host believes the date to be, in nanoseconds of Unix time. */
    long unixNanos();

    /** A timeline that starts now. */
    static Clock ofHost() {
        long startNs = System.nanoTime();
        return new Clock() {
            @Override
            public double nowS() {
                return (System.nanoTime() - startNs) / 1e9;
            }

            @Override
            public void park(double seconds) {
                LockSupport.parkNanos(Math.round(seconds * 1e9));
            }

            @Override
            public long unixNanos() {
                return System.currentTimeMillis() * 1_000_000;
            }
        };
    }
}
