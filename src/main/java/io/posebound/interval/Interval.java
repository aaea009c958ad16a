package io.posebound.interval;

/**
 * A closed set of reals, possibly unbounded or empty. Every operation encloses its exact result to within a few ulps,
 * and ignores arguments outside its domain, as in IEEE 1788. Bounds that hold no real, NaN included, give
 * {@link #EMPTY}.
 */
public record Interval(double lo, double hi) {
    public static final Interval EMPTY = new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    public static final Interval ENTIRE = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Interval ZERO = new Interval(0, 0);
    public static final Interval PI = new Interval(Math.PI, Math.nextUp(Math.PI));

    public Interval {
        if (lo <= hi && lo != Double.POSITIVE_INFINITY && hi != Double.NEGATIVE_INFINITY) {
            lo += 0.0; // turns -0 into 0, so that equal sets are equal records
            hi += 0.0;
        } else {
            lo = Double.POSITIVE_INFINITY;
            hi = Double.NEGATIVE_INFINITY;
        }
    }

    public static Interval of(double lo, double hi) {
        return new Interval(lo, hi);
    }

    public static Interval point(double x) {
        return new Interval(x, x);
    }

    /** {@code centre ± radius}. */
    public static Interval around(double centre, double radius) {
        return new Interval(sumDown(centre, -radius), -sumDown(-centre, -radius));
    }

    public boolean isEmpty() {
        return lo > hi;
    }

    /** Rounded to nearest; meaningful for a bounded, non-empty interval. */
    public double mid() {
        return 0.5 * lo + 0.5 * hi;
    }

    /** Rounded up; zero when empty. */
    public double width() {
        return isEmpty() ? 0 : 0.0 - sumDown(lo, -hi);
    }

    /** The greatest absolute value. */
    public double magnitude() {
        return isEmpty() ? 0 : Math.max(Math.abs(lo), Math.abs(hi));
    }

    public boolean contains(double x) {
        return lo <= x && x <= hi;
    }

    public boolean contains(Interval other) {
        return lo <= other.lo && other.hi <= hi;
    }

    public Interval intersect(Interval other) {
        return new Interval(Math.max(lo, other.lo), Math.min(hi, other.hi));
    }

    public Interval hull(Interval other) {
        return new Interval(Math.min(lo, other.lo), Math.max(hi, other.hi));
    }

    public Interval negate() {
        return new Interval(-hi, -lo);
    }

    public Interval add(Interval other) {
        return isEmpty() || other.isEmpty() ? EMPTY : new Interval(sumDown(lo, other.lo), -sumDown(-hi, -other.hi));
    }

    public Interval add(double x) {
        return add(point(x));
    }

    public Interval sub(Interval other) {
        return add(other.negate());
    }

    public Interval mul(Interval other) {
        if (isEmpty() || other.isEmpty()) {
            return EMPTY;
        }
        return new Interval(leastProduct(lo, hi, other), -leastProduct(-hi, -lo, other));
    }

    public Interval mul(double x) {
        return mul(point(x));
    }

    public Interval div(Interval other) {
        if (isEmpty() || other.isEmpty() || other.equals(ZERO)) {
            return EMPTY;
        }
        if (other.hi <= 0) {
            return negate().div(other.negate());
        }
        if (other.lo < 0) {
            return equals(ZERO) ? ZERO : ENTIRE;
        }
        return new Interval(quotientDown(lo, other), -quotientDown(-hi, other));
    }

    public Interval sqr() {
        if (isEmpty()) {
            return EMPTY;
        }
        double least = lo > 0 ? lo : hi < 0 ? hi : 0;
        return new Interval(Math.max(0, productDown(least, least)), -productDown(-magnitude(), magnitude()));
    }

    public Interval sqrt() {
        if (hi < 0) {
            return EMPTY;
        }
        return new Interval(lo > 0 ? Math.nextDown(Math.sqrt(lo)) : 0, hi > 0 ? Math.nextUp(Math.sqrt(hi)) : 0);
    }

    public Interval sin() {
        return Trigonometry.sin(this);
    }

    public Interval cos() {
        return Trigonometry.cos(this);
    }

    /** The angles in [-π, π] of the points of {@code x} × {@code y} other than the origin. */
    public static Interval atan2(Interval y, Interval x) {
        return Trigonometry.atan2(y, x);
    }

    /** The sum rounded toward minus infinity. The rounding error is found exactly, by Dekker's two-sum. */
    private static double sumDown(double a, double b) {
        double sum = a + b;
        double error = Math.abs(a) >= Math.abs(b) ? b - (sum - a) : a - (sum - b);
        return error < 0 ? Math.nextDown(sum) : sum;
    }

    private static double leastProduct(double lo, double hi, Interval other) {
        return Math.min(
                Math.min(productDown(lo, other.lo), productDown(lo, other.hi)),
                Math.min(productDown(hi, other.lo), productDown(hi, other.hi)));
    }

    private static double productDown(double a, double b) {
        return a == 0 || b == 0 ? 0 : Math.nextDown(a * b);
    }

    /** A lower bound of {@code a / b} over a divisor that has no negative part. */
    private static double quotientDown(double a, Interval divisor) {
        if (a >= 0) {
            return Math.max(0, Math.nextDown(a / divisor.hi));
        }
        return Math.nextDown(a / divisor.lo);
    }
}
