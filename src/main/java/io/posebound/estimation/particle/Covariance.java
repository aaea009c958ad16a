package io.posebound.estimation.particle;

import io.posebound.geo.Vec3;
import java.util.SplittableRandom;

/** A symmetric matrix over east and north. */
record Covariance(double ee, double en, double nn) {
    Covariance plus(Covariance other) {
        return new Covariance(ee + other.ee, en + other.en, nn + other.nn);
    }

    Covariance times(double factor) {
        return new Covariance(ee * factor, en * factor, nn * factor);
    }

    Covariance inverse() {
        return new Covariance(nn, -en, ee).times(1 / (ee * nn - en * en));
    }

    /** The east component of the product with a vector. */
    double east(double east, double north) {
        return ee * east + en * north;
    }

    double north(double east, double north) {
        return en * east + nn * north;
    }

    /** A Gaussian vector of this covariance, by its Cholesky factor. */
    Vec3 draw(SplittableRandom random) {
        double east = Math.sqrt(ee) * random.nextGaussian();
        double rest = Math.sqrt(Math.max(0, nn - en * en / ee));
        return new Vec3(east, en / ee * east + rest * random.nextGaussian(), 0);
    }
}
