package io.posebound.estimation.horizon.errors;

/**
 * The law of one measurement's error: Gaussian with probability {@code direct}, and else that of {@code tails}.
 */
public record Mixture(double direct, double sigma, Tails tails) {
    /** A smoother law, whose likelihood has fewer peaks. */
    public Mixture blurred(double blur) {
        return blur == 0 ? this : new Mixture(direct, Math.sqrt(sigma * sigma + blur * blur), tails.blurred(blur));
    }

    /** With the odds of a direct signal multiplied by other evidence. */
    public Mixture withOdds(double factor) {
        return factor == 1 ? this : new Mixture(direct * factor / (direct * factor + 1 - direct), sigma, tails);
    }

    /** The density of a direct signal with this error. */
    public double directDensity(double error) {
        double z = error / sigma;
        return Math.abs(z) > 7 ? 0 : direct / (Math.sqrt(2 * Math.PI) * sigma) * Math.exp(-z * z / 2);
    }

    /** Minus the logarithm of the density. */
    public double cost(double error) {
        return -Math.log(directDensity(error) + (1 - direct) * tails.density(error));
    }

    public Misfit misfit(double error) {
        double core = directDensity(error);
        double near = (1 - direct) * tails.near(error);
        double far = (1 - direct) * tails.far(error);
        double density = core + near + far;
        double share = core / density;
        double pull = (near / (error > 0 ? tails.longScale() : tails.shortScale()) + far / tails.farScale()) / density;
        double precision = share / (sigma * sigma);
        return new Misfit(
                -Math.log(density),
                precision * error + Math.copySign(pull, error),
                precision + pull / Math.max(Math.abs(error), sigma),
                precision * share,
                share);
    }
}
