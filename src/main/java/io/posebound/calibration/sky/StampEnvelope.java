package io.posebound.calibration.sky;

import io.posebound.calibration.fit.Trace;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** Places epochs on the clock that stamped them, by the quickest arrival of each half minute. */
final class StampEnvelope {
    private static final double WINDOW_S = 30;

    private record Arrival(double timeS, double leadS) {}

    private final Map<Long, Arrival> quickest = new TreeMap<>();

    void add(double timeS, double stampS) {
        quickest.merge(
                (long) (timeS / WINDOW_S),
                new Arrival(timeS, stampS - timeS),
                (old, next) -> next.leadS() < old.leadS() ? next : old);
    }

    /** What the stamping clock reads more than the receiver's, by the receiver's time. */
    DoubleUnaryOperator leadS() {
        Trace.Builder lead = new Trace.Builder();
        quickest.values().forEach(arrival -> lead.add(arrival.timeS(), arrival.leadS()));
        return lead.build()::at;
    }
}
