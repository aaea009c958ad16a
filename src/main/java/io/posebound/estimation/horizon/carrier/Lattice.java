package io.posebound.estimation.horizon.carrier;

import io.posebound.geo.Vec3;
import java.util.Arrays;

/**
 * Lists the sets of whole cycles that make some phases likely, by Teunissen's LAMBDA method: whole combinations that
 * are nearly independent, fixed one after the other. Orekit's solvers give a fixed number of sets and cannot be
 * stopped, whereas a domain needs all sets above a likelihood, in a bounded time.
 */
final class Lattice {
    private static final int MOST_STEPS = 40_000;
    private static final double SWAP_GAIN = 0.99;

    /**
     * Gets each set's logarithm of the density and its three further values, and answers with the least density still
     * wanted.
     */
    interface Visitor {
        double visit(double logDensity, Vec3 further);
    }

    private final int size;
    private final double[] cycles;

    /** The covariance is lower · diag(variances) · lower', with ones on the diagonal of lower. */
    private final double[][] lower;

    private final double[] variances;
    private final double[] errors;
    private double least;
    private int steps;

    /**
     * For Gaussian values of mean zero, of which the first are measured up to whole numbers and three more are not
     * measured.
     */
    Lattice(double[] measuredCycles, double[][] covariance) {
        size = measuredCycles.length;
        cycles = Arrays.stream(measuredCycles)
                .map(value -> value - Math.rint(value))
                .toArray();
        lower = new double[size + 3][size + 3];
        variances = new double[size + 3];
        errors = new double[size];
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j <= i; j++) {
                double left = covariance[i][j];
                for (int k = 0; k < j; k++) {
                    left -= lower[i][k] * lower[j][k] * variances[k];
                }
                if (j == i) {
                    variances[i] = Math.max(1e-12, left);
                }
                lower[i][j] = j == i ? 1 : left / variances[j];
            }
        }
        decorrelate();
    }

    /** Of one of the further values, once the whole numbers are known. */
    double variance(int further) {
        double sum = 0;
        for (int k = size; k <= size + further; k++) {
            sum += lower[size + further][k] * lower[size + further][k] * variances[k];
        }
        return sum;
    }

    /** Visits all sets above a density, and returns false if they took too long to list. */
    boolean list(double leastLogDensity, Visitor visitor) {
        least = leastLogDensity;
        steps = 0;
        double peak = 0;
        for (int i = 0; i < size; i++) {
            peak -= Math.log(2 * Math.PI * variances[i]) / 2;
        }
        descend(0, peak, visitor);
        return steps <= MOST_STEPS;
    }

    private void descend(int level, double logDensity, Visitor visitor) {
        if (level == size) {
            least = visitor.visit(logDensity, new Vec3(mean(size, size), mean(size + 1, size), mean(size + 2, size)));
            return;
        }
        double nearest = Math.IEEEremainder(cycles[level] - mean(level, level), 1);
        for (int turn = 0; steps++ < MOST_STEPS; turn++) {
            int away = turn % 2 == 0 ? turn / 2 : -(turn + 1) / 2;
            errors[level] = nearest + (nearest < 0 ? -away : away);
            double next = logDensity - errors[level] * errors[level] / (2 * variances[level]);
            if (next < least) {
                return;
            }
            descend(level + 1, next, visitor);
        }
    }

    private double mean(int row, int known) {
        double sum = 0;
        for (int j = 0; j < known; j++) {
            sum += lower[row][j] * errors[j];
        }
        return sum;
    }

    private void decorrelate() {
        for (int k = 1; k < size; ) {
            reduce(k, k - 1);
            double link = lower[k][k - 1];
            double swapped = variances[k] + link * link * variances[k - 1];
            if (swapped < SWAP_GAIN * variances[k - 1]) {
                swap(k - 1, swapped);
                k = Math.max(1, k - 1);
            } else {
                for (int j = k - 2; j >= 0; j--) {
                    reduce(k, j);
                }
                k++;
            }
        }
    }

    /** Takes a whole multiple of an earlier value off a later one. */
    private void reduce(int row, int earlier) {
        double times = Math.rint(lower[row][earlier]);
        if (times != 0) {
            for (int j = 0; j <= earlier; j++) {
                lower[row][j] -= times * lower[earlier][j];
            }
            cycles[row] -= times * cycles[earlier];
            cycles[row] -= Math.rint(cycles[row]);
        }
    }

    /** Exchanges a value with the next, whose variance then is {@code first}. */
    private void swap(int k, double first) {
        double link = lower[k + 1][k];
        double newLink = link * variances[k] / first;
        variances[k + 1] *= variances[k] / first;
        variances[k] = first;
        for (int j = 0; j < k; j++) {
            double kept = lower[k][j];
            lower[k][j] = lower[k + 1][j];
            lower[k + 1][j] = kept;
        }
        lower[k + 1][k] = newLink;
        for (int i = k + 2; i < lower.length; i++) {
            double a = lower[i][k];
            double b = lower[i][k + 1];
            lower[i][k] = a * newLink + b * (1 - link * newLink);
            lower[i][k + 1] = a - b * link;
        }
        double kept = cycles[k];
        cycles[k] = cycles[k + 1];
        cycles[k + 1] = kept;
    }
}
