package io.posebound.estimation.horizon.errors;

/**
 * The law of an error that is not the direct signal's: exponential on either side, with a small share spread far.
 *
 * @param longScale the mean excess of an error that is too long; {@code shortScale} likewise
 * @param farScale the scale of the far share, on both sides
 */
public record Tails(double longScale, double shortScale, double farScale) {
    public static final double FAR_SHARE = 0.03;

    /** Keeps a gross error's density above zero. */
    private static final double LARGEST_EXPONENT = 300;

    public double density(double error) {
        return near(error) + far(error);
    }

    double near(double error) {
        return (1 - FAR_SHARE)
                / (longScale + shortScale)
                * Math.exp(error > 0 ? -error / longScale : error / shortScale);
    }

    double far(double error) {
        return FAR_SHARE / (2 * farScale) * Math.exp(-Math.min(LARGEST_EXPONENT, Math.abs(error) / farScale));
    }

    /** At least as wide as {@code blur} on both sides. */
    public Tails blurred(double blur) {
        return blur <= shortScale ? this : new Tails(Math.max(longScale, blur), blur, Math.max(farScale, 4 * blur));
    }
}
