package io.posebound.pipeline;

/**
 * Bounds on the part of each link's delay that is always there, and that arrival times therefore cannot show.
 *
 * @param receiverS from a measurement to the arrival of its block, at the quickest
 * @param adapterS from a sensor's reading to the arrival of its frame, at the quickest
 */
public record Latency(double receiverS, double adapterS) {
    public static final Latency DEFAULT = new Latency(0.080, 0.020);
}
