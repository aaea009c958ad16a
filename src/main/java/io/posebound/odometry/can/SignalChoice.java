package io.posebound.odometry.can;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which signals of a DBC file give the motion. Names are MESSAGE.SIGNAL, and values are decoded ones. */
public record SignalChoice(Speed speed, YawRate yawRate, Reverse reverse, Checks checks) {
    /**
     * What gives the speed.
     *
     * @param signals one or more, which are averaged
     * @param unit replaces the DBC's unit, unless null
     * @param wheelRadiusM for signals that are rates of turn; else null
     */
    public record Speed(
            List<String> signals,
            @Nullable String unit,
            @Nullable Double wheelRadiusM) {}

    /** A signal has one of these values. */
    public record Condition(String signal, List<Double> values) {}

    /** What gives the yaw rate. */
    public sealed interface YawRate {
        /**
         * A sensor does.
         *
         * @param unit replaces the DBC's unit, unless null
         * @param clockwise whether it is positive in a right turn
         * @param negative when a signal that is only a magnitude counts as negative; else null
         */
        record Gyro(
                String signal,
                @Nullable String unit,
                boolean clockwise,
                @Nullable Condition negative) implements YawRate {}

        /**
         * The two wheels of the rear axle do: {@code (right / ratio - left) / track}.
         *
         * @param ratio of the right wheel's reading to the left one's, on a straight
         * @param ratioError bound on the error of that ratio
         */
        record Wheels(String left, String right, double trackM, double ratio, double ratioError) implements YawRate {}
    }

    /** What tells that the vehicle moves backwards. */
    public sealed interface Reverse {
        /** The speed is negative in reverse. */
        record Signed() implements Reverse {}

        /**
         * A signal has one of these values in reverse.
         *
         * @param forward its values in the forward gears; none to take them from the DBC's value table
         */
        record Gear(String signal, List<Double> values, List<Double> forward) implements Reverse {}

        /** Nothing does, so both directions stay possible. */
        record Unknown() implements Reverse {}
    }

    /**
     * What else decides whether a frame is believed.
     *
     * @param valid all must hold
     * @param counters signals that change from each frame to the next
     * @param sources the only J1939 source address to take, by the name of a message
     */
    public record Checks(List<Condition> valid, List<String> counters, Map<String, Integer> sources) {
        public static final Checks NONE = new Checks(List.of(), List.of(), Map.of());
    }
}
