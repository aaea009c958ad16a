package io.posebound.odometry.can;

/**
 * Notices that a signal repeats one value for much longer than its own noise lets it.
 *
 * <p>A coarse or smoothed signal rests on a value for long and is healthy, so the limit is learnt. Noise shows as
 * changes that turn back: white noise does so every 1.5 readings, a smooth signal hardly ever. The limit grows with the
 * square of that spacing, because the quiet signals have the longest tails.
 */
final class StuckDetector {
    private static final double MIN_STUCK_S = 0.25;
    private static final double READINGS_PER_SQUARED_SPACING = 3;
    private static final int MIN_TURNS = 20;
    private static final int REMEMBERED_TURNS = 200;

    private double value = Double.NaN;
    private boolean rising;
    private double runStartS;
    private long run;
    private long readingsSinceTurn;
    private int turns;
    private double spacing;
    private boolean stuck;

    /**
     * Takes a reading.
     *
     * @param moving whether the vehicle moves; many sensors are held still when it does not
     */
    void add(double timeS, double reading, boolean moving) {
        if (reading != value) {
            readingsSinceTurn += stuck ? 0 : run;
            if (moving && (reading > value) != rising) {
                turns = Math.min(turns + 1, REMEMBERED_TURNS);
                spacing += (readingsSinceTurn - spacing) / turns;
                readingsSinceTurn = 0;
            }
            rising = reading > value;
            value = reading;
            run = 0;
            stuck = false;
        }
        if (!moving) {
            run = 0;
            return;
        }
        if (run++ == 0) {
            runStartS = timeS;
        }
        stuck |= turns >= MIN_TURNS
                && run > READINGS_PER_SQUARED_SPACING * spacing * spacing
                && timeS - runStartS > MIN_STUCK_S;
    }

    /** Takes other evidence that the present value is stuck. */
    void declareStuck() {
        stuck = true;
    }

    /** Once true, it stays so until the value changes. */
    boolean isStuck() {
        return stuck;
    }
}
