package io.posebound.odometry.can;

import io.posebound.input.Names;
import io.posebound.odometry.can.MotionSignals.Axle;
import io.posebound.odometry.can.MotionSignals.Gear;
import io.posebound.odometry.can.MotionSignals.Measured;
import io.posebound.odometry.can.MotionSignals.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The chosen signals in words, for {@code check} and the log. */
final class SignalWords {
    private SignalWords() {}

    static List<String> describe(MotionSignals signals) {
        List<String> lines = new ArrayList<>();
        signals.speeds().forEach(speed -> lines.add("speed " + describe(speed)));
        if (signals.turning() instanceof Measured gyro) {
            Values negative = gyro.negative();
            lines.add("yaw rate " + describe(gyro) + ", positive to the " + (gyro.siPerUnit() > 0 ? "left" : "right")
                    + (negative == null ? "" : ", negative when " + is(negative.signal(), negative.values())));
        } else if (signals.turning() instanceof Axle axle) {
            lines.add("yaw rate (" + axle.right().signal().name() + " / " + plain(axle.ratio()) + " - "
                    + axle.left().signal().name() + ") / " + plain(axle.trackM()) + " m");
        }
        Gear gear = signals.gear();
        if (gear != null) {
            lines.add("reverse when " + is(gear.signal(), gear.reverse()) + ", forward when it is "
                    + values(gear.signal(), gear.forward()) + ", else either");
        } else {
            lines.add(signals.signed() ? "reverse when the speed is negative" : "reverse is not signalled");
        }
        signals.valid().forEach(valid -> lines.add("valid when " + is(valid.signal(), valid.values())));
        signals.counters().forEach(counter -> lines.add("valid while " + place(counter) + " counts"));
        return lines;
    }

    static List<String> warnings(MotionSignals signals) {
        List<String> warnings = new ArrayList<>();
        Gear gear = signals.gear();
        if (gear == null && !signals.signed()) {
            warnings.add("without [can] reverse both directions stay possible, and the domain is much wider");
        }
        if (gear != null && gear.forward().isEmpty()) {
            warnings.add("the DBC names no forward gear of " + gear.signal().name()
                    + ", so both directions stay possible outside reverse; list them in [can] reverse as"
                    + " forward = [...]");
        }
        for (Measured speed : signals.speeds()) {
            if (signals.signed() && !canBeNegative(speed)) {
                warnings.add("[can] reverse is \"signed\", but "
                        + speed.signal().name() + " cannot be negative: reversing would be taken for driving forwards");
            }
        }
        if (signals.turning() instanceof Measured gyro && gyro.negative() == null && !canBeNegative(gyro)) {
            warnings.add(gyro.signal().name()
                    + " cannot be negative, so it cannot tell left from right; name its sign in [can] yaw_rate_sign");
        }
        return warnings;
    }

    private static boolean canBeNegative(Measured measured) {
        return measured.signal().reaches(-measured.signal().step());
    }

    private static String describe(Measured measured) {
        return place(measured.signal()) + " in steps of "
                + plain(measured.signal().step()) + " " + measured.unit();
    }

    private static String place(Signal signal) {
        return signal.name() + " (id " + signal.idText() + (signal.carrier().isGroup() ? ", J1939" : "")
                + (signal.carrier().selector() == null ? "" : ", multiplexed") + ")";
    }

    private static String is(Signal signal, List<Double> values) {
        return place(signal) + " is " + values(signal, values);
    }

    private static String values(Signal signal, List<Double> values) {
        return values.isEmpty()
                ? "(no known value)"
                : values.stream()
                        .map(value -> {
                            String label = signal.label(value);
                            return plain(value) + (label.isEmpty() ? "" : " " + Names.quote(label));
                        })
                        .collect(Collectors.joining(" or "));
    }

    static String plain(double value) {
        return BigDecimal.valueOf(value)
                .round(MathContext.DECIMAL32)
                .stripTrailingZeros()
                .toPlainString();
    }
}
