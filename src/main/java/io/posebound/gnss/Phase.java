package io.posebound.gnss;

/**
 * A carrier phase as a length: the distance, the receiver's clock, and an unknown number of wavelengths.
 *
 * @param lengthM free of the satellite's clock and the troposphere
 * @param lockS for at least this long the receiver has counted the cycles without a break
 * @param halfCycle whether it may be off by half a wavelength
 * @param baseErrorM the same length at a base station, less the distance from its stated place; NaN without one, or
 *     while the base doubts its own
 */
public record Phase(
        Band band,
        double wavelengthM,
        double lengthM,
        double cn0DbHz,
        double lockS,
        boolean halfCycle,
        double baseErrorM) {}
