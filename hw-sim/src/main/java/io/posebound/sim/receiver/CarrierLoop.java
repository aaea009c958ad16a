package io.posebound.sim.receiver;

import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.sky.Signal;
import java.util.Random;

/** One signal's count of cycles, from the lock to its loss. */
final class CarrierLoop {
    private static final int MAX_AMBIGUITY_CYCLES = 50;
    private static final int MAX_SLIP_CYCLES = 5;
    /** The longest wait for a preamble, which settles the half cycle. */
    private static final double SUBFRAME_S = 6;

    private final Scenario.Tracking settings;
    private final boolean carriesData;
    private final Random random;
    private double lockedAtS;
    private double settledAtS;
    private boolean inverted;
    private long ambiguityCycles;
    private double lastS;
    private long lastWay;
    private double lastDetourCycles;

    CarrierLoop(Scenario.Tracking settings, Signal signal, double lockedAtS, Random random) {
        this.settings = settings;
        this.random = random;
        carriesData = signal.carriesData();
        lastS = Double.NaN;
        lock(lockedAtS);
    }

    /** The phase as reported, given the true one. A new way of the signal breaks the count, and so does chance. */
    Observation.Phase follow(double timeS, double trueCycles, long way, double detourCycles) {
        boolean newWay = way != lastWay && !Double.isNaN(lastS);
        if (newWay || random.nextDouble() < settings.slipsPerMin() * (timeS - lastS) / 60) {
            if (random.nextDouble() >= settings.unflaggedShare()) {
                lock(timeS);
            } else if (newWay) {
                // The loop pulls in on the nearest cycle of the new signal, and the detour goes into the ambiguity.
                ambiguityCycles -= Math.round(detourCycles - lastDetourCycles);
            } else {
                ambiguityCycles += (random.nextBoolean() ? 1 : -1) * random.nextLong(1, MAX_SLIP_CYCLES + 1);
            }
        }
        lastS = timeS;
        lastWay = way;
        lastDetourCycles = detourCycles;
        boolean unsettled = timeS < settledAtS;
        return new Observation.Phase(
                trueCycles + (double) ambiguityCycles + (unsettled && inverted ? 0.5 : 0),
                timeS - lockedAtS,
                unsettled);
    }

    private void lock(double timeS) {
        lockedAtS = timeS;
        settledAtS = timeS + (carriesData ? random.nextDouble(0.5, SUBFRAME_S) : 0);
        inverted = random.nextBoolean();
        ambiguityCycles = random.nextInt(-MAX_AMBIGUITY_CYCLES, MAX_AMBIGUITY_CYCLES + 1);
    }
}
