package io.posebound.map;

/** Outward rounding to single precision, which halves the memory of stored bounds. */
final class Floats {
    private Floats() {}

    static float above(double value) {
        float nearest = (float) value;
        return nearest < value ? Math.nextUp(nearest) : nearest;
    }

    static float below(double value) {
        return -above(-value);
    }
}
