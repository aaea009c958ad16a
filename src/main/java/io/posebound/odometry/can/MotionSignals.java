package io.posebound.odometry.can;

import io.posebound.input.InputException;
import io.posebound.input.Names;
import io.posebound.odometry.Resolution;
import io.posebound.odometry.can.SignalChoice.Reverse;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The chosen signals, found in a DBC file and checked. Immutable, so any thread may use it. */
public final class MotionSignals {
    /**
     * A measured signal.
     *
     * @param siPerUnit turns its value into m/s, or into rad/s counter-clockwise
     */
    record Measured(Signal signal, Quantity quantity, String unit, double siPerUnit) {
        double stepSi() {
            return signal.step() * Math.abs(siPerUnit);
        }
    }

    /** The gear signal, and its values in reverse. */
    record Gear(Signal signal, List<Double> reverseValues) {}

    private final List<Measured> speeds;
    private final Measured yawRate;
    private final @Nullable Gear gear;
    private final boolean signed;
    private final int[] ids;

    /** Throws {@link InputException} if a signal is missing, is badly defined or has no known unit. */
    public MotionSignals(Dbc dbc, SignalChoice choice) {
        speeds = choice.speed().stream()
                .map(name -> measured(dbc, name, Quantity.SPEED, choice.speedUnit(), 1))
                .toList();
        yawRate = measured(
                dbc, choice.yawRate(), Quantity.YAW_RATE, choice.yawRateUnit(), choice.yawClockwise() ? -1 : 1);
        gear = choice.reverse() instanceof Reverse.Gear chosen ? gear(dbc, chosen) : null;
        signed = choice.reverse() instanceof Reverse.Signed;
        ids = Stream.concat(
                        Stream.concat(speeds.stream(), Stream.of(yawRate)).map(Measured::signal),
                        Stream.ofNullable(gear).map(Gear::signal))
                .mapToInt(signal -> signal.carrier().id())
                .distinct()
                .toArray();
    }

    private static Measured measured(Dbc dbc, String name, Quantity quantity, @Nullable String chosenUnit, int sign) {
        Signal signal = dbc.signal(name);
        String unit = chosenUnit == null ? signal.unit() : chosenUnit;
        String key = quantity == Quantity.SPEED ? "speed" : "yaw_rate";
        double siPerUnit = quantity.siPerUnit(unit)
                .orElseThrow(() -> new InputException(
                        dbc.file(),
                        "line " + signal.line(),
                        signal.name()
                                + (unit.isEmpty()
                                        ? " has no unit"
                                        : " has the unit " + Names.quote(unit) + ", which is not known for [can] "
                                                + key),
                        "Check that it is the right signal, and set [can] " + key + "_unit to "
                                + quantity.usualUnits()));
        return new Measured(signal, quantity, Quantity.withoutDegreeSign(unit), sign * siPerUnit);
    }

    private static Gear gear(Dbc dbc, Reverse.Gear chosen) {
        Signal signal = dbc.signal(chosen.signal());
        for (double value : chosen.values()) {
            if (!signal.reaches(value)) {
                throw new InputException(
                        dbc.file(),
                        "line " + signal.line(),
                        signal.name() + " cannot have the value " + plain(value) + ", which [can] reverse gives",
                        "Give the values that it has in reverse gear");
            }
        }
        return new Gear(signal, chosen.values());
    }

    /** Whether a frame has the id of a chosen signal. No other frame needs to reach the decoder. */
    public boolean wants(CanFrame frame) {
        for (int id : ids) {
            if (id == frame.id()) {
                return true;
            }
        }
        return false;
    }

    /** The steps of the signals; of several speeds, the coarsest. */
    public Resolution resolution() {
        return new Resolution(
                speeds.stream().mapToDouble(Measured::stepSi).max().orElseThrow(), yawRate.stepSi());
    }

    /** What was understood, a signal a line. */
    public List<String> describe() {
        List<String> lines = new ArrayList<>();
        speeds.forEach(speed -> lines.add("speed " + describe(speed)));
        lines.add(
                "yaw rate " + describe(yawRate) + ", positive to the " + (yawRate.siPerUnit() > 0 ? "left" : "right"));
        if (gear != null) {
            lines.add("reverse when " + gear.signal().name() + " (id "
                    + gear.signal().idText() + ") is " + reverseValues(gear));
        } else {
            lines.add(signed ? "reverse when the speed is negative" : "reverse is not signalled");
        }
        return lines;
    }

    /** What is allowed but probably not meant. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (gear == null && !signed) {
            warnings.add("without [can] reverse both directions stay possible, and the domain is much wider");
        }
        for (Measured speed : speeds) {
            if (signed && !speed.signal().reaches(-speed.signal().step())) {
                warnings.add("[can] reverse is \"signed\", but "
                        + speed.signal().name() + " cannot be negative: reversing would be taken for driving forwards");
            }
        }
        if (!yawRate.signal().reaches(-yawRate.signal().step())) {
            warnings.add(yawRate.signal().name() + " cannot be negative, so it cannot tell left from right");
        }
        return warnings;
    }

    private static String describe(Measured measured) {
        Signal signal = measured.signal();
        return signal.name() + " (id " + signal.idText() + (signal.carrier().selector() == null ? "" : ", multiplexed")
                + ") in steps of " + plain(signal.step()) + " " + measured.unit();
    }

    private static String reverseValues(Gear gear) {
        return gear.reverseValues().stream()
                .map(value -> {
                    String label = gear.signal().label(value);
                    return plain(value) + (label.isEmpty() ? "" : " " + Names.quote(label));
                })
                .collect(Collectors.joining(" or "));
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value)
                .round(MathContext.DECIMAL32)
                .stripTrailingZeros()
                .toPlainString();
    }

    List<Measured> speeds() {
        return speeds;
    }

    Measured yawRate() {
        return yawRate;
    }

    @Nullable
    Gear gear() {
        return gear;
    }

    boolean signed() {
        return signed;
    }
}
