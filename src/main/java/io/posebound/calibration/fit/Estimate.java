package io.posebound.calibration.fit;

/** A measured value with its standard deviation. */
public record Estimate(double value, double sigma) {
    /** The margin of every bound, in standard deviations. */
    public static final int SIGMAS = 4;

    /** How far the truth may be from the value. */
    public double margin() {
        return SIGMAS * sigma;
    }

    /** How far the truth may be from {@code assumed}. */
    public double boundAbout(double assumed) {
        return Math.abs(value - assumed) + margin();
    }

    /** Whether the truth may be within {@code tolerance} of {@code assumed}. */
    public boolean allows(double assumed, double tolerance) {
        return Math.abs(value - assumed) <= margin() + tolerance;
    }

    public Estimate times(double factor) {
        return new Estimate(value * factor, sigma * Math.abs(factor));
    }
}
