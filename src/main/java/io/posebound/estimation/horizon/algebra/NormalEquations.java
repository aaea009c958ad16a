package io.posebound.estimation.horizon.algebra;

import io.posebound.estimation.horizon.errors.Misfit;
import java.util.Arrays;

/**
 * A cost near a point of the unknowns, as its gradient and curvature, and their Cholesky solution. Each row is kept
 * from its first entry that can be nonzero, so a chain of unknowns with a few common ones at its end takes linear time.
 */
public final class NormalEquations {
    /** Added to each curvature, so that an unknown that nothing measures stays put, with a σ of 1000. */
    private static final double DAMPING = 1e-6;

    private final int[] first;
    private final double[][] rows;
    private final double[] gradient;
    private boolean forSpread;
    private double cost;

    /** For unknowns of which each is tied to none before its {@code first}. */
    public NormalEquations(int[] first) {
        this.first = first.clone();
        rows = new double[first.length][];
        gradient = new double[first.length];
        Arrays.setAll(rows, i -> new double[i - first[i] + 1]);
    }

    /** For unknowns that may all be tied. */
    public static NormalEquations dense(int size) {
        return new NormalEquations(new int[size]);
    }

    /**
     * Starts a sum: for a covariance, which takes each misfit's information, or for a step, which takes its stiffness.
     */
    public void clear(boolean spread) {
        forSpread = spread;
        cost = 0;
        Arrays.fill(gradient, 0);
        for (double[] row : rows) {
            Arrays.fill(row, 0);
            row[row.length - 1] = DAMPING;
        }
    }

    /** The row's value is a Gaussian error. */
    public void addGaussian(Row error, double variance) {
        cost += error.value() * error.value() / (2 * variance);
        add(error, error.value() / variance, 1 / variance);
    }

    /** The vector is a Gaussian error, with one variance along a unit vector and another across it. */
    public void addGaussian(PlanarRow error, Planar direction, double along, double across) {
        addGaussian(error.along(direction), along);
        addGaussian(error.along(direction.left()), across);
    }

    /** The row's value is an error of that misfit, and counts as {@code weight} of one measurement. */
    public void add(Row error, Misfit misfit, double weight) {
        cost += weight * misfit.cost();
        add(error, weight * misfit.slope(), weight * (forSpread ? misfit.information() : misfit.stiffness()));
    }

    private void add(Row error, double slope, double curvature) {
        for (int a = 0; a < error.size; a++) {
            int i = error.indices[a];
            double[] row = rows[i];
            int offset = first[i];
            double scaled = curvature * error.derivatives[a];
            gradient[i] += slope * error.derivatives[a];
            for (int b = 0; b < error.size; b++) {
                if (error.indices[b] <= i) {
                    row[error.indices[b] - offset] += scaled * error.derivatives[b];
                }
            }
        }
    }

    public double cost() {
        return cost;
    }

    /** Ends a sum. */
    public void factor() {
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            int offset = first[i];
            for (int j = offset; j < i; j++) {
                int from = Math.max(offset, first[j]);
                double[] other = rows[j];
                row[j - offset] = (row[j - offset] - dot(row, from - offset, other, from - first[j], j - from))
                        / other[j - first[j]];
            }
            int last = i - offset;
            row[last] = Math.sqrt(Math.max(DAMPING, row[last] - dot(row, 0, row, 0, last)));
        }
    }

    /** Moves the unknowns to the bottom of the parabola, and returns by how much that should lower the cost. */
    public double step(double[] unknowns) {
        double[] move = gradient.clone();
        forward(move, 0);
        double gain = dot(move, 0, move, 0, move.length) / 2;
        for (int i = rows.length - 1; i >= 0; i--) {
            double[] row = rows[i];
            double here = move[i] / row[row.length - 1];
            unknowns[i] -= here;
            for (int j = 0; j < row.length - 1; j++) {
                move[first[i] + j] -= row[j] * here;
            }
        }
        return gain;
    }

    public double variance(Row quantity) {
        return covariance(quantity)[0][0];
    }

    public double[][] covariance(Row... quantities) {
        double[][] white = new double[quantities.length][rows.length];
        double[][] covariance = new double[quantities.length][quantities.length];
        for (int a = 0; a < white.length; a++) {
            Row row = quantities[a];
            int from = rows.length;
            for (int term = 0; term < row.size; term++) {
                white[a][row.indices[term]] = row.derivatives[term];
                from = Math.min(from, row.indices[term]);
            }
            forward(white[a], from);
            for (int b = 0; b <= a; b++) {
                covariance[a][b] = dot(white[a], from, white[b], from, rows.length - from);
                covariance[b][a] = covariance[a][b];
            }
        }
        return covariance;
    }

    private void forward(double[] vector, int firstNonzero) {
        for (int i = firstNonzero; i < rows.length; i++) {
            int from = Math.max(firstNonzero, first[i]);
            double[] row = rows[i];
            vector[i] = (vector[i] - dot(row, from - first[i], vector, from, i - from)) / row[row.length - 1];
        }
    }

    /** Four sums run side by side, since one would wait for each addition. */
    private static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            s0 += a[fromA + i] * b[fromB + i];
            s1 += a[fromA + i + 1] * b[fromB + i + 1];
            s2 += a[fromA + i + 2] * b[fromB + i + 2];
            s3 += a[fromA + i + 3] * b[fromB + i + 3];
        }
        for (; i < length; i++) {
            s0 += a[fromA + i] * b[fromB + i];
        }
        return (s0 + s1) + (s2 + s3);
    }
}
