package io.posebound.calibration.bus;

import io.posebound.calibration.fit.Trace;
import io.posebound.odometry.can.CanFrame;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;

/** All the frames of one id on one bus, packed. */
public final class Message {
    /** Faster frames tell no more of a car's motion. Two may share a stamp, as when one read brought both. */
    private static final double LEAST_PERIOD_S = 0.004;

    private final String bus;
    private final CanFrame first;
    private double[] timesS = new double[4];
    private byte[] data;
    private int size;

    Message(String bus, CanFrame first) {
        this.bus = bus;
        this.first = first;
        data = new byte[timesS.length * first.length()];
    }

    /** Whether the frame was kept. */
    boolean add(double timeS, CanFrame frame) {
        if (size >= 2 && (timeS < timesS[size - 1] || timeS - timesS[size - 2] < 2 * LEAST_PERIOD_S)) {
            return false;
        }
        if (size == timesS.length) {
            timesS = Arrays.copyOf(timesS, size + size / 2);
            data = Arrays.copyOf(data, timesS.length * bytes());
        }
        for (int i = 0; i < bytes(); i++) {
            data[size * bytes() + i] = (byte) frame.byteAt(i);
        }
        timesS[size++] = timeS;
        return true;
    }

    public String bus() {
        return bus;
    }

    /** A frame that shows the id, kind and length of all. */
    public CanFrame first() {
        return first;
    }

    public int bytes() {
        return first.length();
    }

    public int size() {
        return size;
    }

    public double rateHz() {
        return (size - 1) / Math.max(LEAST_PERIOD_S, timesS[size - 1] - timesS[0]);
    }

    public double timeS(int index) {
        return timesS[index];
    }

    public CanFrame frame(int index) {
        return new CanFrame(
                first.id(),
                first.extended(),
                first.kind(),
                Arrays.copyOfRange(data, index * bytes(), (index + 1) * bytes()),
                bytes());
    }

    /** The id as candump shows it. */
    public String idText() {
        return String.format(Locale.ROOT, first.extended() ? "%08X" : "%03X", first.id());
    }

    int byteAt(int index, int position) {
        return data[index * bytes() + position] & 0xff;
    }

    /** One value a frame; NaN leaves the frame out. */
    Trace trace(IntToDoubleFunction value) {
        Trace.Builder trace = new Trace.Builder();
        for (int i = 0; i < size; i++) {
            trace.add(timesS[i], value.applyAsDouble(i));
        }
        return trace.build();
    }
}
