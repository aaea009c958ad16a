package io.posebound.estimation.horizon.history;

import io.posebound.odometry.MotionSample;
import java.util.Arrays;

/** The size of the wheels' speed over the last minute, ten times a second. */
public final class SpeedLog {
    private static final double PERIOD_S = 0.1;
    private static final int SLOTS = 600;

    private final double[] speedsMps = new double[SLOTS];
    private final long[] ticks = new long[SLOTS];

    SpeedLog() {
        Arrays.fill(ticks, Long.MIN_VALUE);
    }

    void add(MotionSample sample) {
        long tick = Math.round(sample.timeS() / PERIOD_S);
        int slot = Math.floorMod(tick, SLOTS);
        if (ticks[slot] != tick || sample.timeS() <= tick * PERIOD_S) {
            ticks[slot] = tick;
            speedsMps[slot] = Math.abs(sample.speedMps());
        }
    }

    /** NaN where nothing was read. */
    public double speedMps(double timeS) {
        long tick = Math.round(timeS / PERIOD_S);
        int slot = Math.floorMod(tick, SLOTS);
        return ticks[slot] == tick ? speedsMps[slot] : Double.NaN;
    }
}
