package io.posebound.calibration;

import io.posebound.calibration.bus.Candidate;
import io.posebound.calibration.bus.RawField;
import io.posebound.calibration.fit.Estimate;
import io.posebound.calibration.fit.Trace;
import io.posebound.calibration.match.GearMatch;
import io.posebound.calibration.match.Legs;
import io.posebound.calibration.match.SpeedFit;
import io.posebound.calibration.match.SpeedMatch;
import io.posebound.calibration.match.TurnFit;
import io.posebound.calibration.match.Wheels;
import io.posebound.calibration.match.YawMatch;
import io.posebound.config.TomlWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts the signals that were found into {@code [can]}, and those that are raw fields into a DBC file. */
final class SignalEntries {
    /** A pressure that differs by 0.3 bar changes a tyre's rolling radius by about half of this. */
    static final double RATIO_ALLOWANCE = 0.003;

    /** Beyond any speed that the decoder believes, so that a stray high bit is noticed. */
    private static final double SPEED_SPAN_MPS = 125;

    private static final double GYRO_SPAN_DEG_S = 200;
    private static final double WORST_ZERO_MPS = 0.5;

    /** An error of the speed's zero is taken as an error of scale at this speed. */
    private static final double SLOW_MPS = 3;

    /** Front wheels run this much further than rear ones, on a winding route. */
    private static final double FRONT_WHEEL_SHARE = 0.01;

    private static final double WRONG_GYRO_SHARE = 0.5;

    /** What the choice of signals adds to the bounds on the scale errors. */
    record Doubts(double speedScale, double gyroScale) {
        static final Doubts NONE = new Doubts(0, 0);
    }

    private final Signals signals;
    private final Draft draft;
    private final DbcDraft dbc;
    private final List<String> speedNames = new ArrayList<>();
    private double speedDoubt;
    private double gyroDoubt;

    private SignalEntries(Signals signals, Draft draft, DbcDraft dbc) {
        this.signals = signals;
        this.draft = draft;
        this.dbc = dbc;
    }

    static Doubts write(Signals signals, Draft draft, DbcDraft dbc) {
        SignalEntries entries = new SignalEntries(signals, draft, dbc);
        entries.speed();
        if (!draft.isGiven(Draft.CAN, "yaw_rate")) {
            draft.remove(Draft.CAN, "yaw_rate_unit", "yaw_rate_positive", "yaw_rate_sign");
            Optional.ofNullable(signals.gyro()).ifPresent(entries::gyro);
            Optional.ofNullable(signals.axle()).ifPresent(entries::axle);
        }
        if (!draft.isGiven(Draft.CAN, "reverse")) {
            entries.reverse();
        }
        return new Doubts(entries.speedDoubt, entries.gyroDoubt);
    }

    private void speed() {
        SpeedMatch first = signals.speeds().get(0);
        Units.Unit unit = null;
        if (first.signal() instanceof Candidate.Described described) {
            signals.speeds().forEach(speed -> speedNames.add(speed.signal().name()));
            unit = Units.ofSpeed(described.signal(), first.fit()).orElseThrow();
        } else {
            rawSpeeds();
        }
        if (draft.isGiven(Draft.CAN, "speed")) {
            return;
        }
        draft.remove(Draft.CAN, "speed_unit");
        offer(
                "speed",
                speedNames.stream().map(TomlWriter::value).collect(Collectors.joining(", ", "[", "]")),
                "Follows the satellites' speed to " + Numbers.bound(first.fit().residualMps()) + " m/s.");
        if (unit != null && unit.key() != null) {
            offer("speed_unit", TomlWriter.value(unit.key()), "Measured: the DBC file states none, or another.");
        }
        if (unit != null) {
            scale(unit);
        }
        if (!signals.ofRearAxle()) {
            speedDoubt += FRONT_WHEEL_SHARE;
            draft.note(
                    "The rear wheels could not be told from the front ones, so speed_scale_error is wider",
                    Advice.TURNS);
        }
    }

    /** A bound that the user gave is about the scale that the user had in mind. */
    private void scale(Units.Unit unit) {
        SpeedFit fit =
                Objects.requireNonNullElse(fitFrom(0), signals.speeds().get(0).fit());
        double ratio = fit.factor().value() / unit.siPerUnit();
        if (unit.radiusM() != null) {
            offer("wheel_radius_m", Numbers.fixed(ratio * unit.radiusM(), 4), "Measured.");
        } else if (!draft.isGiven(Draft.VEHICLE, "speed_scale_error")) {
            draft.offer(
                    Draft.VEHICLE,
                    "speed_scale",
                    Numbers.fixed(ratio, 4),
                    "Measured: true speed over the bus's reading.");
        }
    }

    /** The fit of the speeds' mean, if it reads {@code zero} at rest. */
    private @Nullable SpeedFit fitFrom(double zero) {
        Trace mean = meanReading().map((timeS, value) -> Math.abs(value - zero));
        return SpeedFit.of(Legs.moving(signals.legs()), mean, mean.scaled(0, 0), false);
    }

    private Trace meanReading() {
        return Trace.meanOf(signals.speeds().stream().map(SpeedMatch::trace).toList());
    }

    /** Wheels share one scale. Their zero is what they read at rest, or else is extrapolated. */
    private void rawSpeeds() {
        List<SpeedMatch> speeds = signals.speeds();

        SpeedFit free = Objects.requireNonNullElse(
                SpeedFit.of(signals.legs(), meanReading()), speeds.get(0).fit());
        OptionalDouble resting = speeds.get(0).restingValue();
        double zero = resting.orElse(0);
        if (resting.isEmpty()
                && !(free.offsetMps().allows(0, 0) && free.offsetMps().margin() < WORST_ZERO_MPS)) {
            zero = Math.rint(-free.offsetMps().value() / free.factor().value());
            speedDoubt += free.offsetMps().margin() / SLOW_MPS;
            draft.note(
                    "The drive has no stop, so the speed's zero is known only to "
                            + Numbers.bound(free.offsetMps().margin()) + " m/s. speed_scale_error covers that above "
                            + Numbers.fixed(3.6 * SLOW_MPS, 0) + " km/h",
                    Advice.STOP);
        }
        SpeedFit fit = fitFrom(zero);
        double factor = Double.parseDouble(
                Numbers.digits(Objects.requireNonNullElse(fit, free).factor().value(), 5));
        for (SpeedMatch speed : speeds) {
            String name = speeds.size() == 1 ? "SPEED" : "WHEEL_" + (speedNames.size() + 1);
            speedNames.add(
                    dbc.addWidened((RawField) speed.signal(), name, factor, -factor * zero, "m/s", SPEED_SPAN_MPS));
        }
    }

    private void gyro(YawMatch gyro) {
        TurnFit fit = gyro.fit();
        Candidate signBit = gyro.signBit();
        String name = gyro.signal().name();
        String unit = null;
        if (gyro.signal() instanceof Candidate.Described described) {
            unit = Units.ofGyro(described.signal(), fit).orElseThrow().key();
        } else {
            // The sign applies to the whole value, so a magnitude cannot have an offset.
            double factor = Double.parseDouble(
                    Numbers.digits(Math.toDegrees(Math.abs(fit.factor().value())), 5));
            double zero = signBit == null
                    ? Math.rint(-fit.offset().value() / fit.factor().value())
                    : 0;
            name = dbc.addWidened(
                    (RawField) gyro.signal(), "YAW_RATE", factor, -factor * zero, "deg/s", GYRO_SPAN_DEG_S);
        }
        offer("yaw_rate", TomlWriter.value(name), "Follows the satellites' course.");
        if (unit != null) {
            offer("yaw_rate_unit", TomlWriter.value(unit), "Measured: the DBC file states none, or another.");
        }
        if (fit.factor().value() < 0) {
            offer("yaw_rate_positive", "\"right\"", "The signal is positive in right turns.");
        }
        if (signBit != null) {
            offer(
                    "yaw_rate_sign",
                    "{ signal = " + state(signBit, "YAW_SIGN") + ", negative = [1] }",
                    "The yaw rate is a magnitude, and this is its sign.");
        }
        if (!signals.gyroClear()) {
            gyroDoubt = WRONG_GYRO_SHARE;
            draft.note(
                    "The yaw rate is the best match, but the drive cannot tell it for certain from a steering angle or"
                            + " an acceleration, so gyro_scale_error is as wide as it can be",
                    Advice.TURNS + ", slowly and faster");
        }
    }

    private void axle(Wheels.Pair axle) {
        double trackM = 1 / axle.fit().factor().value();
        Estimate excess = axle.fit().offset().times(-trackM);
        Estimate ratio = new Estimate(1 + excess.value(), excess.sigma());
        offer(
                "yaw_rate",
                "{ left = " + TomlWriter.value(speedNames.get(0)) + ", right = " + TomlWriter.value(speedNames.get(1))
                        + ", track_m = " + Numbers.fixed(trackM, 3) + ", ratio = " + Numbers.fixed(ratio.value(), 5)
                        + ", ratio_error = " + Numbers.bound(Math.min(0.2, ratio.margin() + RATIO_ALLOWANCE)) + " }",
                "No gyro was found for certain, so the wheels give the yaw rate. Right over left on a straight: "
                        + Numbers.measured(ratio) + ", and " + RATIO_ALLOWANCE + " more for tyre pressure.");
        draft.note(
                "The yaw rate comes from the wheels, so it depends on the tyres",
                "Calibrate again after changing or inflating one");
    }

    private void reverse() {
        GearMatch gear = signals.gear();
        if (signals.signed()) {
            offer("reverse", "\"signed\"", "The speed was negative in reverse.");
        } else if (gear != null) {
            offer(
                    "reverse",
                    "{ signal = " + state(gear.signal(), "GEAR") + ", values = " + Numbers.list(gear.reverse())
                            + ", forward = " + Numbers.list(gear.forward()) + " }",
                    gear.observed()
                            ? "Seen both ways. Any other value leaves the direction open."
                            : "Seen forwards. The DBC file names the value for reverse.");
        } else {
            draft.note("No signal was seen to tell reverse, so both directions stay possible", Advice.REVERSE);
        }
    }

    private String state(Candidate signal, String name) {
        return TomlWriter.value(signal instanceof RawField field ? dbc.add(field, name, 1, 0, "") : signal.name());
    }

    private void offer(String key, String toml, String reason) {
        draft.offer(Draft.CAN, key, toml, reason);
    }
}
