package io.posebound.gnss;

/**
 * What a second frequency says of the ionosphere.
 *
 * @param excessM by how much the first signal's delay exceeds the model's, plus a steady bias of the receiver that is
 *     common to the band and constellation
 * @param gain how much an error of either range shows in {@code excessM}
 * @param cn0DbHz of the second signal
 */
public record Dispersion(Band band, double excessM, double gain, double cn0DbHz) {}
