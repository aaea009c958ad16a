package io.posebound.estimation.horizon.algebra;

import java.util.Collection;

/** The middle of some numbers. */
public final class Median {
    private Median() {}

    /** NaN for none. */
    public static double of(Collection<Double> values) {
        double[] sorted =
                values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
