package io.posebound.calibration.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A signal over time: linear between its readings, and held before the first and after the last. */
public final class Trace {
    /** Half of the span over which a slope is taken. */
    private static final double SLOPE_S = 0.25;

    private static final double GAP_S = 1.2;

    private final double[] timesS;
    private final double[] values;
    private final double[] integrals;

    /** Gathers readings. Those that are not finite, or not later than the last, are left out. */
    public static final class Builder {
        private final DoubleStream.Builder timesS = DoubleStream.builder();
        private final DoubleStream.Builder values = DoubleStream.builder();
        private double lastS = Double.NEGATIVE_INFINITY;

        public void add(double timeS, double value) {
            if (timeS > lastS && Double.isFinite(value)) {
                timesS.add(timeS);
                values.add(value);
                lastS = timeS;
            }
        }

        public Trace build() {
            return new Trace(timesS.build().toArray(), values.build().toArray());
        }
    }

    private Trace(double[] timesS, double[] values) {
        this.timesS = timesS;
        this.values = values;
        integrals = new double[values.length];
        for (int i = 1; i < values.length; i++) {
            integrals[i] = integrals[i - 1] + (values[i - 1] + values[i]) / 2 * (timesS[i] - timesS[i - 1]);
        }
    }

    /** The mean of several signals, at the times of the first. */
    public static Trace meanOf(List<Trace> traces) {
        return traces.get(0)
                .map((timeS, value) ->
                        traces.stream().mapToDouble(trace -> trace.at(timeS)).sum() / traces.size());
    }

    /** Another signal at the same times, as a function of time and value. */
    public Trace map(DoubleBinaryOperator function) {
        double[] mapped = new double[values.length];
        Arrays.setAll(mapped, i -> function.applyAsDouble(timesS[i], values[i]));
        return new Trace(timesS, mapped);
    }

    public Trace scaled(double factor, double offset) {
        return map((timeS, value) -> factor * value + offset);
    }

    public int size() {
        return values.length;
    }

    public double timeS(int index) {
        return timesS[index];
    }

    public double value(int index) {
        return values[index];
    }

    public DoubleStream values() {
        return Arrays.stream(values);
    }

    /** Whether there are readings on both sides of a time, with no gap between them. */
    public boolean covers(double timeS) {
        int before = before(timeS);
        return before >= 0 && before + 1 < size() && timesS[before + 1] - timesS[before] <= GAP_S;
    }

    public double at(double timeS) {
        return at(before(timeS), timeS);
    }

    private double at(int before, double timeS) {
        if (before < 0 || before + 1 == size()) {
            return size() == 0 ? 0 : values[Math.max(0, before)];
        }
        double share = (timeS - timesS[before]) / (timesS[before + 1] - timesS[before]);
        return values[before] + share * (values[before + 1] - values[before]);
    }

    /** From the first reading to a time. */
    public double integral(double timeS) {
        int before = before(timeS);
        int from = Math.max(0, before);
        return size() == 0 ? 0 : integrals[from] + (values[from] + at(before, timeS)) / 2 * (timeS - timesS[from]);
    }

    /** The mean from {@code halfS} before a time to as long after it. */
    public double mean(double timeS, double halfS) {
        return (integral(timeS + halfS) - integral(timeS - halfS)) / (2 * halfS);
    }

    /** The smoothed change a second. */
    public double slope(double timeS) {
        return (mean(timeS + SLOPE_S, SLOPE_S) - mean(timeS - SLOPE_S, SLOPE_S)) / (2 * SLOPE_S);
    }

    /**
     * The standard deviation of white noise, whose second differences have six times its variance. The largest
     * hundredth of them are bumps and error codes, and are left out.
     */
    public double noise(DoublePredicate when) {
        double[] squares = IntStream.range(2, size())
                .filter(i -> when.test(timesS[i]))
                .mapToDouble(i -> Math.pow(values[i] - 2 * values[i - 1] + values[i - 2], 2))
                .sorted()
                .toArray();
        return Math.sqrt(Arrays.stream(squares, 0, squares.length - squares.length / 100)
                        .average()
                        .orElse(0)
                / 6);
    }

    private int before(double timeS) {
        int found = Arrays.binarySearch(timesS, timeS);
        return found >= 0 ? found : -found - 2;
    }
}
