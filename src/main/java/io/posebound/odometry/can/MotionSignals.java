package io.posebound.odometry.can;

import io.posebound.odometry.Resolution;
import io.posebound.odometry.can.SignalChoice.Reverse;
import io.posebound.odometry.can.SignalChoice.YawRate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The chosen signals, found in a DBC file and checked. Immutable, so any thread may use it. */
public final class MotionSignals {
    /** For a bus whose signals are not known yet. It can be recorded, but not decoded. */
    public static final MotionSignals NONE = new MotionSignals();

    /** What shows the vehicle's turns. */
    sealed interface Turning {
        double stepSi();
    }

    /**
     * A measured signal.
     *
     * @param siPerUnit turns its value into m/s, or into rad/s counter-clockwise
     * @param negative when a magnitude counts as negative; null for a signal that needs no other
     */
    record Measured(
            Signal signal,
            Quantity quantity,
            String unit,
            double siPerUnit,
            @Nullable Values negative) implements Turning {
        @Override
        public double stepSi() {
            return signal.step() * Math.abs(siPerUnit);
        }
    }

    /** The rear wheels, as in {@link YawRate.Wheels}. */
    record Axle(Measured left, Measured right, double trackM, double ratio) implements Turning {
        @Override
        public double stepSi() {
            return Math.hypot(left.stepSi(), right.stepSi()) / trackM;
        }
    }

    /** Nothing does, in {@link #NONE}. */
    private record Unknown() implements Turning {
        @Override
        public double stepSi() {
            return 0;
        }
    }

    /** Some values of a signal. */
    record Values(Signal signal, List<Double> values) {}

    /** The gear signal, and its values that tell the direction. */
    record Gear(Signal signal, List<Double> reverse, List<Double> forward) {}

    private final List<Measured> speeds;
    private final Turning turning;
    private final @Nullable Gear gear;
    private final boolean signed;
    private final List<Values> valid;
    private final List<Signal> counters;
    private final List<Signal> guardable;
    private final Signal.Carrier[] carriers;

    private MotionSignals() {
        speeds = List.of();
        turning = new Unknown();
        gear = null;
        signed = false;
        valid = List.of();
        counters = List.of();
        guardable = List.of();
        carriers = new Signal.Carrier[0];
    }

    /** Throws {@link InputException} if a signal is missing, is badly defined or has no known unit. */
    public MotionSignals(Dbc dbc, SignalChoice choice) {
        this(dbc, choice, 1);
    }

    /** The same, with every speed multiplied by {@code speedScale}. */
    public MotionSignals(Dbc dbc, SignalChoice choice, double speedScale) {
        SignalFinder finder = new SignalFinder(dbc, choice, speedScale);
        speeds = choice.speed().signals().stream().map(finder::speed).toList();
        turning = choice.yawRate() instanceof YawRate.Wheels wheels
                ? finder.axle(wheels)
                : finder.gyro((YawRate.Gyro) choice.yawRate());
        gear = choice.reverse() instanceof Reverse.Gear chosen ? finder.gear(chosen) : null;
        signed = choice.reverse() instanceof Reverse.Signed;
        guardable = finder.found();
        valid = choice.checks().valid().stream()
                .map(condition -> finder.values(condition, "valid"))
                .toList();
        counters = choice.checks().counters().stream().map(finder::signal).toList();
        finder.requireSourcesUsed();
        carriers = finder.found().stream().map(Signal::carrier).distinct().toArray(Signal.Carrier[]::new);
    }

    public boolean isEmpty() {
        return speeds.isEmpty();
    }

    /** Whether a frame has the id of a chosen signal. No other frame needs to reach the decoder. */
    public boolean wants(CanFrame frame) {
        for (Signal.Carrier carrier : carriers) {
            if (carrier.matches(frame)) {
                return true;
            }
        }
        return false;
    }

    /** The steps of the signals; of several speeds, the coarsest. */
    public Resolution resolution() {
        return new Resolution(
                speeds.stream().mapToDouble(Measured::stepSi).max().orElse(0), turning.stepSi());
    }

    /** What was understood, a signal a line. */
    public List<String> describe() {
        return SignalWords.describe(this);
    }

    /** What is allowed but probably not meant. */
    public List<String> warnings() {
        return SignalWords.warnings(this);
    }

    /** Whether a validity signal or a counter has a say on a chosen signal. */
    boolean guards(Signal guard, Signal guarded) {
        return guard.sharesMessageWith(guarded)
                || ((gear == null || !guarded.name().equals(gear.signal().name()))
                        && guardable.stream().noneMatch(guard::sharesMessageWith));
    }

    List<Measured> speeds() {
        return speeds;
    }

    Turning turning() {
        return turning;
    }

    @Nullable
    Gear gear() {
        return gear;
    }

    boolean signed() {
        return signed;
    }

    List<Values> valid() {
        return valid;
    }

    List<Signal> counters() {
        return counters;
    }
}
