package io.posebound.odometry.can;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which signals of a DBC file give the motion. Names are MESSAGE.SIGNAL.
 *
 * @param speed one or more signals, which are averaged
 * @param speedUnit replaces the DBC's unit, unless null
 * @param yawRateUnit likewise
 * @param yawClockwise whether the yaw rate is positive in a right turn
 */
public record SignalChoice(
        List<String> speed,
        @Nullable String speedUnit,
        String yawRate,
        @Nullable String yawRateUnit,
        boolean yawClockwise,
        Reverse reverse) {
    /** What tells that the vehicle moves backwards. */
    public sealed interface Reverse {
        /** The speed is negative in reverse. */
        record Signed() implements Reverse {}

        /** A signal has one of these decoded values in reverse. */
        record Gear(String signal, List<Double> values) implements Reverse {}

        /** Nothing does, so both directions stay possible. */
        record Unknown() implements Reverse {}
    }
}
