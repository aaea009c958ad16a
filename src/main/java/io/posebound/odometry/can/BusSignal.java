package io.posebound.odometry.can;

import java.util.List;
import java.util.Map;

/** A signal of a DBC file, for whoever searches a bus for the ones that give the motion. Immutable. */
public final class BusSignal {
    private final Signal signal;
    private final Codes codes;

    BusSignal(Signal signal) {
        this.signal = signal;
        codes = new Codes(signal);
    }

    /** As {@code [can]} takes it. */
    public String name() {
        return signal.name();
    }

    public String unit() {
        return signal.unit();
    }

    public int bits() {
        return signal.field().length();
    }

    /** The distance between neighbouring values. */
    public double step() {
        return signal.step();
    }

    /** Whether a frame has its id, or its J1939 group. */
    public boolean mayBeIn(CanFrame frame) {
        return signal.carrier().matches(frame)
                && frame.extended() == signal.carrier().extended();
    }

    /** NaN if the frame does not hold it. */
    public double value(CanFrame frame) {
        return isIn(frame) ? signal.value(frame) : Double.NaN;
    }

    /** Whether the frame holds a value that the decoder would take as a measurement, and not as a code. */
    public boolean isReading(CanFrame frame) {
        return isIn(frame) && codes.isReading(frame);
    }

    /** The names of values, by decoded value. */
    public Map<Double, String> labels() {
        return signal.labelsByValue();
    }

    /** Whether it can have this value. */
    public boolean reaches(double value) {
        return signal.reaches(value);
    }

    /** The values that its value table names as forward gears, given those of reverse. */
    public List<Double> forwardGears(List<Double> reverse) {
        return ForwardGears.of(signal, reverse);
    }

    private boolean isIn(CanFrame frame) {
        return mayBeIn(frame) && signal.absenceFrom(frame) == null;
    }
}
