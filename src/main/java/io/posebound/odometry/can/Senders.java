package io.posebound.odometry.can;

/**
 * Picks the sender of a J1939 signal. The one that the DBC file names is the only one once it has been heard. Until
 * then any will do, as long as it is alone: two sensors differ in bias and scale, and may not be mixed.
 */
final class Senders {
    /** A sender that has been quiet for this long has left. */
    private static final double PRESENT_S = 2.5;

    private final int named;
    private boolean namedHeard;
    private int latest = -1;
    private double latestS = Double.NEGATIVE_INFINITY;
    private int other;
    private double otherS = Double.NEGATIVE_INFINITY;

    Senders(Signal.Carrier carrier) {
        named = carrier.id() & J1939.SOURCE;
    }

    /** Whether to take the reading in this frame. */
    boolean admit(double timeS, CanFrame frame) {
        int address = frame.id() & J1939.SOURCE;
        namedHeard |= address == named;
        if (namedHeard) {
            return address == named;
        }
        if (address != latest) {
            other = latest;
            otherS = latestS;
            latest = address;
        }
        latestS = timeS;
        return timeS - otherS > PRESENT_S;
    }

    /** Why the last frame was not admitted; empty if it was only another sender's than the named one. */
    String conflict() {
        return namedHeard
                ? ""
                : "J1939 addresses 0x%02X and 0x%02X both send it; choose one with [can] j1939_source"
                        .formatted(Math.min(latest, other), Math.max(latest, other));
    }
}
