package io.posebound.sim.scenario;

import java.util.Random;

/** Seeded chance. Each purpose has its own stream, so that changing one part of a scenario leaves the others alone. */
public record Dice(long seed) {
    public Dice forPurpose(String purpose) {
        return new Dice(mix(seed, purpose.hashCode()));
    }

    public Random stream(String purpose) {
        return new Random(forPurpose(purpose).seed);
    }

    /** A value in [0, 1) that is always the same for the same two keys. */
    public double at(long first, long second) {
        return (mix(mix(seed, first), second) >>> 11) * 0x1p-53;
    }

    /** Likewise, in [-1, 1). */
    public double signed(long first, long second) {
        return 2 * at(first, second) - 1;
    }

    /** Likewise, exponential with a mean of 1. */
    public double exponential(long first, long second) {
        return -Math.log(1 - at(first, second));
    }

    /** The output function of SplitMix64. */
    private static long mix(long state, long key) {
        long z = state + (key + 1) * 0x9E3779B97F4A7C15L;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
