package io.posebound.estimation.horizon;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;

/** Weighted least squares from sparse rows: each asks that {@code Σ gain · step} be a wanted value. */
final class NormalEquations {
    private final double[][] matrix;
    private final double[] right;
    private final int[] unknowns;
    private final double[] gains;
    private int terms;

    private final double[] groupGains;
    private double groupWanted;
    private double groupWeight;

    NormalEquations(int size) {
        matrix = new double[size][size];
        right = new double[size];
        unknowns = new int[size];
        gains = new double[size];
        groupGains = new double[size];
    }

    int size() {
        return right.length;
    }

    void clear() {
        for (double[] row : matrix) {
            Arrays.fill(row, 0);
        }
        Arrays.fill(right, 0);
    }

    /** Adds a term to the row that is being written. */
    void term(int unknown, double gain) {
        if (gain != 0) {
            unknowns[terms] = unknown;
            gains[terms++] = gain;
        }
    }

    /** Ends the row. */
    void add(double wanted, double weight) {
        for (int i = 0; i < terms; i++) {
            double[] row = matrix[unknowns[i]];
            double weighted = weight * gains[i];
            right[unknowns[i]] += weighted * wanted;
            for (int j = 0; j < terms; j++) {
                row[unknowns[j]] += weighted * gains[j];
            }
        }
        terms = 0;
    }

    /** A row for one unknown. Returns its cost at a step of zero. */
    double addValue(int unknown, double wanted, double sigma) {
        term(unknown, 1);
        add(wanted, 1 / (sigma * sigma));
        return wanted * wanted / (2 * sigma * sigma);
    }

    /** A row for one unknown less another. Returns its cost at a step of zero. */
    double addDifference(int unknown, int other, double wanted, double sigma) {
        term(other, -1);
        return addValue(unknown, wanted, sigma);
    }

    /** Ends a row of a group whose rows share an unknown offset, such as a clock. */
    void addToGroup(double wanted, double weight) {
        for (int i = 0; i < terms; i++) {
            groupGains[unknowns[i]] += weight * gains[i];
        }
        groupWanted += weight * wanted;
        groupWeight += weight;
        add(wanted, weight);
    }

    /** Ends the group: the Schur complement of its offset is the group's mean row, taken out again. */
    void eliminateOffset() {
        for (int unknown = 0; unknown < groupGains.length; unknown++) {
            term(unknown, groupGains[unknown]);
            groupGains[unknown] = 0;
        }
        add(groupWanted, -1 / groupWeight);
        groupWanted = 0;
        groupWeight = 0;
    }

    /** The best step. Every unknown must have had a row of its own. */
    double[] solve() {
        for (int i = 0; i < right.length; i++) {
            matrix[i][i] *= 1 + 1e-9;
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), Double.POSITIVE_INFINITY, 0)
                .getSolver()
                .solve(new ArrayRealVector(right, false))
                .toArray();
    }
}
