package io.posebound.interval;

import java.util.Arrays;

/** A mutable interval vector. It is empty when any component has {@code lo > hi}. One thread uses it at a time. */
public final class Box {
    private final double[] bounds;

    /** The whole space. */
    public Box(int dimensions) {
        bounds = new double[2 * dimensions];
        for (int i = 0; i < dimensions; i++) {
            set(i, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
    }

    /** From bounds in the order lo, hi of the first component, lo, hi of the second, and so on. */
    public static Box of(double... bounds) {
        Box box = new Box(bounds.length / 2);
        box.load(bounds, 0);
        return box;
    }

    public int dimensions() {
        return bounds.length / 2;
    }

    public double lo(int i) {
        return bounds[2 * i];
    }

    public double hi(int i) {
        return bounds[2 * i + 1];
    }

    public double mid(int i) {
        return 0.5 * lo(i) + 0.5 * hi(i);
    }

    public double width(int i) {
        return hi(i) - lo(i);
    }

    public void set(int i, double lo, double hi) {
        bounds[2 * i] = lo;
        bounds[2 * i + 1] = hi;
    }

    /** Intersects one component with [lo, hi], and returns whether anything is left of it. NaN bounds nothing. */
    public boolean narrow(int i, double lo, double hi) {
        set(i, lo > lo(i) ? lo : lo(i), hi < hi(i) ? hi : hi(i));
        return lo(i) <= hi(i);
    }

    public boolean isEmpty() {
        for (int i = 0; i < bounds.length; i += 2) {
            if (bounds[i] > bounds[i + 1]) {
                return true;
            }
        }
        return false;
    }

    /** Whether the leading components hold the given coordinates. */
    public boolean contains(double... point) {
        for (int i = 0; i < point.length; i++) {
            if (!(lo(i) <= point[i] && point[i] <= hi(i))) {
                return false;
            }
        }
        return true;
    }

    public void copyFrom(Box other) {
        load(other.bounds, 0);
    }

    public Box copy() {
        return of(bounds);
    }

    /** Reads the bounds from a flat array of boxes. */
    public void load(double[] flat, int offset) {
        System.arraycopy(flat, offset, bounds, 0, bounds.length);
    }

    /** Writes the bounds to a flat array of boxes. */
    public void store(double[] flat, int offset) {
        System.arraycopy(bounds, 0, flat, offset, bounds.length);
    }

    @Override
    public String toString() {
        return Arrays.toString(bounds);
    }
}
