package io.posebound.gnss;

/**
 * A raw measurement on the open signal near 1.6 GHz: L1 C/A, E1 or B1I.
 *
 * @param dopplerHz positive when approaching; NaN where not measured
 * @param cn0DbHz 0 where not measured, so that it counts as the weakest
 */
public record Measurement(
        Satellite satellite, double carrierHz, double pseudorangeM, double dopplerHz, double cn0DbHz) {}
