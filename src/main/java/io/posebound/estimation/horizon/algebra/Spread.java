package io.posebound.estimation.horizon.algebra;

/**
 * A horizontal covariance, by its principal axes.
 *
 * @param axis the unit vector along which the variance is {@code major}; across it, it is {@code minor}
 */
public record Spread(Planar axis, double major, double minor) {
    /** From the entries of the matrix. A negative variance counts as zero. */
    public static Spread of(double xx, double xy, double yy) {
        double mean = (xx + yy) / 2;
        double half = Math.hypot((xx - yy) / 2, xy);
        return new Spread(
                Planar.turn(Math.atan2(2 * xy, xx - yy) / 2), Math.max(0, mean + half), Math.max(0, mean - half));
    }

    /** From the first two rows and columns. */
    public static Spread of(double[][] covariance) {
        return of(covariance[0][0], covariance[0][1], covariance[1][1]);
    }

    public Spread atLeast(double variance) {
        return new Spread(axis, Math.max(major, variance), Math.max(minor, variance));
    }

    /** With what lies beyond a variance wider by a factor. */
    public Spread beyond(double variance, double factor) {
        double more = factor * factor - 1;
        return new Spread(
                axis, major + more * Math.max(0, major - variance), minor + more * Math.max(0, minor - variance));
    }

    public double largestSigma() {
        return Math.sqrt(major);
    }

    /** The standard deviation along a unit vector. */
    public double sigmaAlong(Planar direction) {
        double share = axis.dot(direction) * axis.dot(direction);
        return Math.sqrt(major * share + minor * (1 - share));
    }

    /** The inverse of the matrix, times a vector. */
    public Planar solve(Planar vector) {
        return axis.times(axis.dot(vector) / major)
                .plus(axis.left().times(axis.left().dot(vector) / minor));
    }
}
