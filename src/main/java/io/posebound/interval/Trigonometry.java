package io.posebound.interval;

import java.util.function.DoubleUnaryOperator;

/** The circular functions of {@link Interval}. {@link StrictMath} errs by under one ulp, and by two for atan2. */
final class Trigonometry {
    private static final Interval UNIT = Interval.of(-1, 1);
    private static final Interval POSITIVE = Interval.of(0, Double.POSITIVE_INFINITY);

    private Trigonometry() {}

    static Interval sin(Interval angle) {
        return wave(angle, StrictMath::sin, 1);
    }

    static Interval cos(Interval angle) {
        return wave(angle, StrictMath::cos, 0);
    }

    /** A sinusoid whose maximum lies at the start of the given quadrant, and its minimum two quadrants on. */
    private static Interval wave(Interval angle, DoubleUnaryOperator function, int peakQuadrant) {
        if (angle.isEmpty()) {
            return Interval.EMPTY;
        }
        if (angle.width() > 7) {
            return UNIT;
        }
        int first = quadrant(angle.lo());
        int crossings = Math.floorMod(quadrant(angle.hi()) - first, 4);
        if (angle.width() > (crossings + 2) * Math.PI / 2) {
            return UNIT;
        }
        double a = function.applyAsDouble(angle.lo());
        double b = function.applyAsDouble(angle.hi());
        double lo = Math.nextDown(Math.min(a, b));
        double hi = Math.nextUp(Math.max(a, b));
        for (int entered = first + 1; entered <= first + crossings; entered++) {
            hi = entered % 4 == peakQuadrant ? 1 : hi;
            lo = entered % 4 == peakQuadrant + 2 ? -1 : lo;
        }
        return Interval.of(lo, hi).intersect(UNIT);
    }

    /** Read from the signs of sine and cosine, which are right for angles of any size. */
    private static int quadrant(double angle) {
        boolean right = StrictMath.cos(angle) > 0;
        if (StrictMath.sin(angle) >= 0) {
            return right ? 0 : 1;
        }
        return right ? 3 : 2;
    }

    static Interval atan2(Interval y, Interval x) {
        Interval upper = upperHalf(y.intersect(POSITIVE), x);
        if (!(y.lo() < 0)) {
            return upper;
        }
        return upper.hull(upperHalf(y.negate().intersect(POSITIVE), x).negate());
    }

    /** For y at or above zero, where the extremes lie at corners. */
    private static Interval upperHalf(Interval y, Interval x) {
        if (y.isEmpty() || x.isEmpty()) {
            return Interval.EMPTY;
        }
        return corner(y.lo(), x.lo())
                .hull(corner(y.lo(), x.hi()))
                .hull(corner(y.hi(), x.lo()))
                .hull(corner(y.hi(), x.hi()));
    }

    private static Interval corner(double y, double x) {
        if (y == 0) {
            return x > 0 ? Interval.ZERO : x < 0 ? Interval.PI : Interval.EMPTY;
        }
        double angle = StrictMath.atan2(y, x);
        return Interval.around(angle, 2 * Math.ulp(angle)).intersect(Interval.of(0, Interval.PI.hi()));
    }
}
