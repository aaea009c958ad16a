package io.posebound.calibration.fit;

/**
 * Takes a random walk out of the rows of a regression. Every column passes through the Kalman filter of that walk, and
 * what the filter could not foresee has independent errors.
 */
public final class Innovations {
    private final double variancePerS;
    private double[] level = new double[0];
    private double variance;
    private double lastS;

    /** For a walk that goes so far in one second, as a standard deviation. */
    public Innovations(double walk) {
        variancePerS = walk * walk;
    }

    /** Starts from an unknown level, which this row then gives. */
    public void restart(double timeS, double[] values, double sigma) {
        level = values.clone();
        variance = sigma * sigma;
        lastS = timeS;
    }

    /**
     * Replaces a row's values by what is new in them, and gives the standard deviation of that. The filter takes the
     * row as having {@code doubtedSigma}, so that an outlier does not spoil the next ones.
     */
    public double whiten(double timeS, double[] values, double sigma, double doubtedSigma) {
        variance += variancePerS * (timeS - lastS);
        lastS = timeS;
        double newsSigma = Math.sqrt(variance + sigma * sigma);
        double gain = variance / (variance + doubtedSigma * doubtedSigma);
        for (int i = 0; i < values.length; i++) {
            values[i] -= level[i];
            level[i] += gain * values[i];
        }
        variance *= 1 - gain;
        return newsSigma;
    }
}
