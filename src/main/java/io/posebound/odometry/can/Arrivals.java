package io.posebound.odometry.can;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows when a signal last came, and can say why it stays away. */
final class Arrivals {
    private final Signal signal;
    private final double maxAgeS;
    private final @Nullable Senders senders;
    private double lastS = Double.NEGATIVE_INFINITY;
    private String obstacle = "";

    Arrivals(Signal signal, double maxAgeS) {
        this.signal = signal;
        this.maxAgeS = maxAgeS;
        senders = signal.carrier().isGroup() ? new Senders(signal.carrier()) : null;
    }

    /** Whether the frame holds the signal. */
    boolean offer(CanFrame frame) {
        if (!signal.carrier().matches(frame) || frame.kind() == CanFrame.Kind.REMOTE) {
            return false;
        }
        String absence = signal.absenceFrom(frame);
        if (absence != null) {
            obstacle = absence;
        }
        return absence == null;
    }

    /** Whether a reading is from the sender to believe. A sender that only says "not available" is not asked about. */
    boolean admit(double timeS, CanFrame frame) {
        if (senders == null || senders.admit(timeS, frame)) {
            return true;
        }
        obstacle = senders.conflict();
        return false;
    }

    void accept(double timeS) {
        lastS = timeS;
        obstacle = "";
    }

    void reject(String why) {
        obstacle = why;
    }

    /** The time since the last accepted reading; infinite before the first. */
    double ageS(double nowS) {
        return nowS - lastS;
    }

    boolean isFresh(double nowS) {
        return ageS(nowS) <= maxAgeS;
    }

    /** The text stays the same while the cause does, so that a log can count it. */
    Optional<String> problem(double nowS) {
        if (isFresh(nowS)) {
            return Optional.empty();
        }
        return Optional.of("CAN signal " + signal.name() + " (id " + signal.idText() + ") "
                + (Double.isFinite(lastS) ? "has stopped" : "is missing")
                + (obstacle.isEmpty() ? "" : ": " + obstacle));
    }
}
