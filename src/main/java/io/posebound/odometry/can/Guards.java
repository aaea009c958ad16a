package io.posebound.odometry.can;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The validity signals and rolling counters. Each guards the chosen signals of its own message; one in a message
 * without any guards the speeds and the yaw rate.
 */
final class Guards {
    private record Validity(Latest latest, List<Double> values) {}

    private final MotionSignals signals;
    private final List<Validity> validities;
    private final List<Latest> counters;

    Guards(MotionSignals signals) {
        this.signals = signals;
        validities = signals.valid().stream()
                .map(valid -> new Validity(new Latest(valid.signal(), GearDirection.MAX_AGE_S), valid.values()))
                .toList();
        counters = signals.counters().stream()
                .map(counter -> new Latest(counter, Channel.MAX_AGE_S))
                .toList();
    }

    /** To be called with each frame before any signal is taken from it. */
    void offer(double timeS, CanFrame frame) {
        for (Validity validity : validities) {
            validity.latest().offer(timeS, frame);
        }
        for (Latest counter : counters) {
            counter.offer(timeS, frame);
        }
    }

    /** Why the signal's value in the present frame is no reading; null if it is one. */
    @Nullable
    String objection(Signal guarded, double nowS) {
        for (Validity validity : validities) {
            Signal mark = validity.latest().signal();
            if (signals.guards(mark, guarded) && !mark.isAmong(validity.latest().value(nowS), validity.values())) {
                return mark.name() + " does not mark it as valid";
            }
        }
        for (Latest counter : counters) {
            boolean still = counter.signal().sharesMessageWith(guarded)
                    ? counter.repeated()
                    : counter.unchangedS(nowS) > Channel.MAX_AGE_S;
            if (still && signals.guards(counter.signal(), guarded)) {
                return "the counter " + counter.signal().name() + " stands still";
            }
        }
        return null;
    }
}
