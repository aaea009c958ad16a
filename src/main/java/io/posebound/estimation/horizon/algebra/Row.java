package io.posebound.estimation.horizon.algebra;

/** A quantity near a point of the unknowns: its value there, and its derivatives by the few that it depends on. */
public final class Row {
    private static final int MOST_TERMS = 16;

    final int[] indices = new int[MOST_TERMS];
    final double[] derivatives = new double[MOST_TERMS];
    int size;
    private double value;

    /** Starts again, with no terms. */
    public Row of(double newValue) {
        value = newValue;
        size = 0;
        return this;
    }

    /** Adds the derivative by an unknown that has none yet. */
    public Row by(int index, double derivative) {
        if (derivative != 0) {
            indices[size] = index;
            derivatives[size++] = derivative;
        }
        return this;
    }

    public double value() {
        return value;
    }
}
