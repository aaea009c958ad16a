package io.posebound.estimation.horizon.track;

/**
 * Weights for errors that last. Two errors of one signal that are d stretches apart are taken to be correlated by at
 * most e^(−2 d). Each weighs one over its sum of correlations, so that the weighted errors vary no more than
 * independent ones would (Gershgorin), and a stretch counts as one measurement however many epochs it holds.
 */
final class Weights {
    private Weights() {}

    /** For errors at these places, in stretches and in order. */
    static double[] of(double[] places) {
        double[] kept = new double[places.length];
        double[] sums = new double[places.length];
        double sum = 0;
        for (int i = 0; i < places.length; i++) {
            kept[i] = i == 0 ? 0 : Math.exp(-2 * (places[i] - places[i - 1]));
            sum = 1 + sum * kept[i];
            sums[i] = sum;
        }
        double later = 0;
        for (int i = places.length - 1; i >= 0; i--) {
            sums[i] = 1 / (sums[i] + later);
            later = (1 + later) * kept[i];
        }
        return sums;
    }
}
