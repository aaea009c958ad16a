package io.posebound.interval;

/**
 * Directed rounding on bare doubles, for loops that must not allocate. Java rounds to nearest, so each result is moved
 * outward by one or two ulps. Methods ending in {@code Lo} and {@code Hi} bound a function over non-empty intervals.
 * Every result is the same on every machine. {@link Interval} is the plain form.
 */
public final class Outward {
    /** Just over half an ulp, relative: adding it always reaches the next double (Rump et al., BIT 49, 2009). */
    private static final double RELATIVE = 0x1.0000000000001p-53;

    /** Covers underflow, and is large enough to keep later products clear of slow subnormal arithmetic. */
    private static final double ABSOLUTE = 0x1p-400;

    /** More than the error of {@link StrictMath#sin} and {@link StrictMath#cos}, which is under one ulp of 1. */
    private static final double WAVE_ERROR = 0x1p-52;

    private static final double TURNS_PER_RAD = 0.5 / Math.PI;

    private Outward() {}

    /** A double below every real that rounds to {@code x}. */
    public static double down(double x) {
        return x == Double.POSITIVE_INFINITY ? Double.MAX_VALUE : x - (Math.abs(x) * RELATIVE + ABSOLUTE);
    }

    /** A double above every real that rounds to {@code x}. */
    public static double up(double x) {
        return x == Double.NEGATIVE_INFINITY ? -Double.MAX_VALUE : x + (Math.abs(x) * RELATIVE + ABSOLUTE);
    }

    public static double addDown(double a, double b) {
        return down(a + b);
    }

    public static double addUp(double a, double b) {
        return up(a + b);
    }

    public static double subDown(double a, double b) {
        return down(a - b);
    }

    public static double subUp(double a, double b) {
        return up(a - b);
    }

    /** Zero times infinity is zero, as between bounds of intervals. */
    public static double mulDown(double a, double b) {
        return down(product(a, b));
    }

    public static double mulUp(double a, double b) {
        return up(product(a, b));
    }

    public static double divDown(double a, double b) {
        return down(a / b);
    }

    public static double divUp(double a, double b) {
        return up(a / b);
    }

    /** Never negative; zero for a negative argument. */
    public static double sqrtDown(double x) {
        return x > 0 ? Math.max(0, down(Math.sqrt(x))) : 0;
    }

    /** Zero for a negative argument. */
    public static double sqrtUp(double x) {
        return x > 0 ? up(Math.sqrt(x)) : 0;
    }

    public static double mulLo(double aLo, double aHi, double bLo, double bHi) {
        return down(Math.min(
                Math.min(product(aLo, bLo), product(aLo, bHi)), Math.min(product(aHi, bLo), product(aHi, bHi))));
    }

    public static double mulHi(double aLo, double aHi, double bLo, double bHi) {
        return up(Math.max(
                Math.max(product(aLo, bLo), product(aLo, bHi)), Math.max(product(aHi, bLo), product(aHi, bHi))));
    }

    public static double sqrLo(double lo, double hi) {
        double least = lo > 0 ? lo : hi < 0 ? hi : 0;
        return Math.max(0, down(least * least));
    }

    public static double sqrHi(double lo, double hi) {
        return up(Math.max(lo * lo, hi * hi));
    }

    public static double cosLo(double lo, double hi) {
        return mayPass(lo, hi, 0.5) ? -1 : waveDown(Math.min(StrictMath.cos(lo), StrictMath.cos(hi)));
    }

    public static double cosHi(double lo, double hi) {
        return mayPass(lo, hi, 0) ? 1 : waveUp(Math.max(StrictMath.cos(lo), StrictMath.cos(hi)));
    }

    public static double sinLo(double lo, double hi) {
        return mayPass(lo, hi, 0.75) ? -1 : waveDown(Math.min(StrictMath.sin(lo), StrictMath.sin(hi)));
    }

    public static double sinHi(double lo, double hi) {
        return mayPass(lo, hi, 0.25) ? 1 : waveUp(Math.max(StrictMath.sin(lo), StrictMath.sin(hi)));
    }

    /** False only if the angles [lo, hi] surely hold no whole number of turns plus {@code phaseTurns}. */
    static boolean mayPass(double lo, double hi, double phaseTurns) {
        double slack = 0x1p-50 * (1 + Math.abs(lo) + Math.abs(hi));
        return !(Math.floor(hi * TURNS_PER_RAD - phaseTurns + slack) < lo * TURNS_PER_RAD - phaseTurns - slack);
    }

    private static double waveDown(double value) {
        return Math.max(-1, value - WAVE_ERROR);
    }

    private static double waveUp(double value) {
        return Math.min(1, value + WAVE_ERROR);
    }

    private static double product(double a, double b) {
        double product = a * b;
        return Double.isNaN(product) && (a == 0 || b == 0) ? 0 : product;
    }
}
