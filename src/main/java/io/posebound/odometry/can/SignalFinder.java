package io.posebound.odometry.can;

import io.posebound.input.InputException;
import io.posebound.input.Names;
import io.posebound.odometry.can.MotionSignals.Axle;
import io.posebound.odometry.can.MotionSignals.Gear;
import io.posebound.odometry.can.MotionSignals.Measured;
import io.posebound.odometry.can.MotionSignals.Values;
import io.posebound.odometry.can.SignalChoice.Condition;
import io.posebound.odometry.can.SignalChoice.Reverse;
import io.posebound.odometry.can.SignalChoice.YawRate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;

/** Looks a choice's signals up in a DBC file, and refuses those that cannot serve as chosen. */
final class SignalFinder {
    private final Dbc dbc;
    private final SignalChoice choice;
    private final double speedScale;
    private final List<Signal> found = new ArrayList<>();
    private final Set<String> unusedSources;

    SignalFinder(Dbc dbc, SignalChoice choice, double speedScale) {
        this.speedScale = speedScale;
        this.dbc = dbc;
        this.choice = choice;
        unusedSources = new TreeSet<>(choice.checks().sources().keySet());
    }

    /** All that have been looked up so far. */
    List<Signal> found() {
        return List.copyOf(found);
    }

    Signal signal(String name) {
        Signal signal = dbc.signal(name);
        for (Map.Entry<String, Integer> source : choice.checks().sources().entrySet()) {
            if (signal.carrier().isGroup() && source.getKey().equalsIgnoreCase(name.substring(0, name.indexOf('.')))) {
                unusedSources.remove(source.getKey());
                signal = signal.from(source.getValue());
            }
        }
        found.add(signal);
        return signal;
    }

    void requireSourcesUsed() {
        if (!unusedSources.isEmpty()) {
            throw new InputException(
                    dbc.file(),
                    "",
                    "[can] j1939_source names " + String.join(", ", unusedSources)
                            + ", which is no J1939 message with a chosen signal",
                    "Write the message's name as it is in the signal's");
        }
    }

    Measured speed(String name) {
        Signal signal = signal(name);
        String unit = Objects.requireNonNullElse(choice.speed().unit(), signal.unit());
        Double radiusM = choice.speed().wheelRadiusM();
        OptionalDouble radS = Quantity.radSPerUnit(unit);
        if (radS.isPresent() && radiusM == null) {
            throw error(
                    signal,
                    "is in " + Names.quote(unit) + ", a rate of turn",
                    "Set [can] wheel_radius_m to the wheels' rolling radius, such as 0.33");
        }
        double siPerUnit = radS.isPresent() && radiusM != null
                ? radS.getAsDouble() * radiusM
                : siPerUnit(signal, Quantity.SPEED, unit, "speed");
        return new Measured(signal, Quantity.SPEED, Quantity.withoutDegreeSign(unit), speedScale * siPerUnit, null);
    }

    Measured gyro(YawRate.Gyro gyro) {
        Signal signal = signal(gyro.signal());
        String unit = Objects.requireNonNullElse(gyro.unit(), signal.unit());
        Condition negative = gyro.negative();
        return new Measured(
                signal,
                Quantity.YAW_RATE,
                Quantity.withoutDegreeSign(unit),
                (gyro.clockwise() ? -1 : 1) * siPerUnit(signal, Quantity.YAW_RATE, unit, "yaw_rate"),
                negative == null ? null : values(negative, "yaw_rate_sign"));
    }

    /** Wheels that are read at different instants would show each change of speed as a turn. */
    Axle axle(YawRate.Wheels wheels) {
        Measured left = speed(wheels.left());
        Measured right = speed(wheels.right());
        if (!left.signal().carrier().equals(right.signal().carrier()) || left.equals(right)) {
            throw error(
                    right.signal(),
                    "and " + left.signal().name() + " are not two signals of one frame",
                    "Name the two rear wheels of one message in [can] yaw_rate");
        }
        return new Axle(left, right, wheels.trackM(), wheels.ratio());
    }

    Gear gear(Reverse.Gear chosen) {
        Signal signal = signal(chosen.signal());
        requireReached(signal, chosen.values(), "reverse");
        requireReached(signal, chosen.forward(), "reverse");
        return new Gear(
                signal,
                chosen.values(),
                chosen.forward().isEmpty() ? ForwardGears.of(signal, chosen.values()) : chosen.forward());
    }

    Values values(Condition condition, String key) {
        Signal signal = signal(condition.signal());
        requireReached(signal, condition.values(), key);
        return new Values(signal, condition.values());
    }

    private void requireReached(Signal signal, List<Double> values, String key) {
        for (double value : values) {
            if (!signal.reaches(value)) {
                throw error(
                        signal,
                        "cannot have the value " + SignalWords.plain(value) + ", which [can] " + key + " gives",
                        "Give values that it has, after its factor and offset");
            }
        }
    }

    private double siPerUnit(Signal signal, Quantity quantity, String unit, String key) {
        return quantity.siPerUnit(unit)
                .orElseThrow(() -> error(
                        signal,
                        unit.isEmpty()
                                ? "has no unit"
                                : "has the unit " + Names.quote(unit) + ", which is not known for [can] " + key,
                        "Check that it is the right signal, and set [can] " + key + "_unit to "
                                + quantity.usualUnits()));
    }

    private InputException error(Signal signal, String problem, String remedy) {
        return new InputException(dbc.file(), "line " + signal.line(), signal.name() + " " + problem, remedy);
    }
}
