package io.posebound.sim.receiver;

import java.util.Random;

/** A free-running oscillator, which the receiver keeps within half a millisecond of GPS time by whole jumps. */
final class ReceiverClock {
    private static final double MILLISECOND = 1e-3;

    /** The random walk of a temperature-compensated crystal's frequency, per root second. */
    private static final double WANDER = 1e-10;

    private final Random random;
    private double offsetS;
    private double drift;
    private int jumpsMs;

    ReceiverClock(double driftPpm, Random random) {
        this.random = random;
        drift = driftPpm * 1e-6;
        restart();
    }

    void restart() {
        offsetS = random.nextDouble(-0.5, 0.5) * MILLISECOND;
        jumpsMs = 0;
    }

    void advance(double seconds) {
        double change = WANDER * Math.sqrt(seconds) * random.nextGaussian();
        offsetS += (drift + change / 2) * seconds;
        drift += change;
        int jump = (int) Math.rint(-offsetS / MILLISECOND);
        offsetS += jump * MILLISECOND;
        jumpsMs += jump;
    }

    /** How far the clock is ahead of GPS time. */
    double offsetS() {
        return offsetS;
    }

    double drift() {
        return drift;
    }

    int jumpsMs() {
        return jumpsMs;
    }
}
