package io.posebound.gnss;

/**
 * What a receiver measures of one signal.
 *
 * @param dopplerHz positive when approaching; NaN where not measured
 * @param cn0DbHz 0 where not measured, so that it counts as the weakest
 * @param phaseCycles grows with the range; NaN where not measured
 * @param lockS for at least this long the receiver has counted the cycles without a break; 0 where it does not say
 * @param halfCycle whether the phase may be off by half a cycle
 * @param smoothed whether the receiver has smoothed the range with the phase, so that its errors last longer
 */
public record Tracking(
        Band band,
        double carrierHz,
        double pseudorangeM,
        double dopplerHz,
        double cn0DbHz,
        double phaseCycles,
        double lockS,
        boolean halfCycle,
        boolean smoothed) {
    public Tracking withPhase(double cycles, double lockedS) {
        return new Tracking(band, carrierHz, pseudorangeM, dopplerHz, cn0DbHz, cycles, lockedS, halfCycle, smoothed);
    }
}
