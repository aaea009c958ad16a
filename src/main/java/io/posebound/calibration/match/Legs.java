package io.posebound.calibration.match;

import io.posebound.calibration.fit.Trace;
import io.posebound.calibration.sky.Leg;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Selections of legs. */
public final class Legs {
    private static final double MOVING_MPS = 1;

    private Legs() {}

    /** Those during which a signal has readings. */
    public static List<Leg> within(List<Leg> legs, Trace signal) {
        return legs.stream()
                .filter(leg -> signal.covers(leg.timeS() - leg.halfS()) && signal.covers(leg.timeS() + leg.halfS()))
                .toList();
    }

    /** Those on which the satellites show motion beyond doubt. */
    public static List<Leg> moving(List<Leg> legs) {
        return legs.stream()
                .filter(leg -> leg.speedMps() > Math.max(MOVING_MPS, 3 * leg.sigmaMps()))
                .toList();
    }

    /** The same legs on a clock that reads so much more. */
    public static List<Leg> later(List<Leg> legs, double byS) {
        return legs.stream().map(leg -> leg.later(byS)).toList();
    }

    /** At most so many, evenly spread. */
    static List<Leg> thinned(List<Leg> legs, int most) {
        int count = Math.min(most, legs.size());
        return IntStream.range(0, count)
                .mapToObj(i -> legs.get((int) ((long) i * legs.size() / count)))
                .toList();
    }

    static double median(List<Leg> legs, ToDoubleFunction<Leg> quantity) {
        return legs.stream()
                .mapToDouble(quantity)
                .sorted()
                .skip(legs.size() / 2)
                .findFirst()
                .orElse(0);
    }
}
