package io.posebound.estimation.horizon;

/**
 * Tests of the ranges of a whole horizon. Each is a sum over fixes from the newest back, with a budget at the end of
 * each stretch. At the true track, the probability that any sum ever exceeds its budget is at most a stated risk.
 * Immutable, so all workers share one.
 */
sealed interface Misfit permits FaultCounts, MeanOffsets {
    int tests();

    /** What a sum may be at the end of a stretch; infinite where it is not tested. */
    double budget(int stretch, int test);

    /** About what it is there at the true track, on average. */
    double expected(int stretch, int test);

    /** Adds to each sum a lower bound on one fix's term, over all clock offsets and all antennas in a region. */
    void add(int fix, Region region, double[] sums);

    /** Whether older stretches are unlikely to take these sums past their limits. Leaving them out keeps the box. */
    default boolean isFutile(int stretch, double[] sums, double[] limits) {
        return false;
    }
}
