package io.posebound.estimation.horizon;

import io.posebound.gnss.RangeError;

/**
 * The residuals of ranges that share a clock, each either direct, with a Gaussian error, or reflected, with an
 * exponential excess. Finds the clock, and the weights with which least squares descends on that mixture.
 */
final class RangeMixture {
    private static final int MOST_RANGES = 256;

    /** The mean excess of a reflection, and the scale of the rare gross errors on the short side. */
    private static final double EXCESS_M = 25;

    private static final double SHORTFALL_M = 2.5;
    private static final double LEAST_FAULT_PROBABILITY = 1e-3;

    /** Multipath scatters a direct range by about this where reflections are certain, and less where they are rare. */
    private static final double SCATTER_M = 4;

    /** Reflections are many and their lengths vary from place to place, so they pull less than their density says. */
    private static final double EXCESS_PULL = 0.2;

    private final double[] residualM = new double[MOST_RANGES];
    private final double[] variance = new double[MOST_RANGES];
    private final double[] logOdds = new double[MOST_RANGES];
    private final double[] logReflected = new double[MOST_RANGES];
    private final double[] weight = new double[MOST_RANGES];
    private final double[] direct = new double[MOST_RANGES];
    private int size;
    private double clockM;

    void clear() {
        size = 0;
    }

    /** Adds a residual, whose predicted range is itself uncertain by about {@code doubtM}. */
    void add(double residual, RangeError error, double doubtM) {
        double fault = Math.max(LEAST_FAULT_PROBABILITY, error.faultProbability());
        residualM[size] = residual;
        variance[size] = error.sigmaM() * error.sigmaM() + SCATTER_M * SCATTER_M * fault + doubtM * doubtM;
        logReflected[size] = Math.log(fault / (EXCESS_M + SHORTFALL_M));
        logOdds[size] = Math.log((1 - fault) / Math.sqrt(2 * Math.PI * variance[size])) - logReflected[size];
        size++;
    }

    /** Returns minus the logarithm of the likelihood at the clock that it finds. */
    double fitClock() {
        double least = Double.POSITIVE_INFINITY;
        for (int candidate = 0; candidate < size; candidate++) {
            double cost = 0;
            for (int i = 0; i < size; i++) {
                // The likelier branch alone, which needs no exponential, is enough to choose where to start.
                double z = residualM[i] - residualM[candidate];
                cost += Math.min(z * z / (2 * variance[i]), logOdds[i] + tail(z));
            }
            if (cost < least) {
                least = cost;
                clockM = residualM[candidate];
            }
        }
        weigh();
        double pull = 0;
        for (int i = 0; i < size; i++) {
            pull += weight[i] * residualM(i);
        }
        clockM += pull / totalWeight();
        return weigh();
    }

    double clockM() {
        return clockM;
    }

    double totalWeight() {
        double total = 0;
        for (int i = 0; i < size; i++) {
            total += weight[i];
        }
        return total;
    }

    double residualM(int i) {
        return residualM[i] - clockM;
    }

    double weight(int i) {
        return weight[i];
    }

    boolean isFaulty(int i) {
        return direct[i] < 0.01;
    }

    private double weigh() {
        double cost = 0;
        for (int i = 0; i < size; i++) {
            double z = residualM(i);
            double tail = tail(z);
            double ratio = Math.exp(Math.min(50, logOdds[i] + tail - z * z / (2 * variance[i])));
            direct[i] = ratio / (1 + ratio);
            double scaleM = z < 0 ? SHORTFALL_M : EXCESS_M;
            weight[i] = direct[i] / variance[i]
                    + (1 - direct[i]) * (z < 0 ? 1 : EXCESS_PULL) / (scaleM * Math.sqrt(z * z + variance[i]));
            cost += tail - logReflected[i] - Math.log(1 + ratio);
        }
        return cost;
    }

    private static double tail(double z) {
        return z < 0 ? -z / SHORTFALL_M : z / EXCESS_M;
    }
}
