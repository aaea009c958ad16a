package io.posebound.host;

/** A clock that moves only when it is told to, or when someone parks on it. */
public final class ManualClock implements Clock {
    private double nowS;
    private long startUnixNanos = 1_700_000_000_000_000_000L;

    @Override
    public double nowS() {
        return nowS;
    }

    @Override
    public void park(double seconds) {
        nowS += Math.max(0, seconds);
    }

    @Override
    public long unixNanos() {
        return startUnixNanos + Math.round(nowS * 1e9);
    }

    /** Sets the host's date forward or back. */
    public void stepDate(long seconds) {
        startUnixNanos += seconds * 1_000_000_000L;
    }
}
