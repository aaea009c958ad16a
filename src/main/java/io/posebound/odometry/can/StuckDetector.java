package io.posebound.odometry.can;

/**
 * Notices that a signal repeats one value for much longer than its own noise lets it.
 *
 * <p>A coarse or smoothed signal rests on a value for long and is healthy, so the limit is learnt: it grows with the
 * square of the mean run of equal readings, because such signals have the longest tails. A signal that shows no noise,
 * which is to say that its changes seldom turn back, is never judged.
 */
final class StuckDetector {
    private static final double MIN_STUCK_S = 0.5;
    private static final double READINGS_PER_SQUARED_RUN = 20;
    private static final double MIN_TURNING_SHARE = 0.2;
    private static final int MIN_CHANGES = 50;
    private static final int REMEMBERED_CHANGES = 500;

    private double value = Double.NaN;
    private boolean rising;
    private double runStartS;
    private long run;
    private int changes;
    private double meanRun;
    private double turningShare;
    private boolean stuck;

    /**
     * Takes a reading.
     *
     * @param moving whether the vehicle moves; many sensors are held still when it does not
     */
    void add(double timeS, double reading, boolean moving) {
        if (reading != value) {
            if (run > 0 && !stuck) {
                learn((reading > value) != rising);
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
        stuck |= changes >= MIN_CHANGES
                && turningShare >= MIN_TURNING_SHARE
                && run > READINGS_PER_SQUARED_RUN * meanRun * meanRun
                && timeS - runStartS > MIN_STUCK_S;
    }

    private void learn(boolean turnedBack) {
        changes = Math.min(changes + 1, REMEMBERED_CHANGES);
        meanRun += (run - meanRun) / changes;
        turningShare += ((turnedBack ? 1 : 0) - turningShare) / changes;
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
