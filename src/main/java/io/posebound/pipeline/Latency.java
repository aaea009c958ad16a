package io.posebound.pipeline;

import org.jspecify.annotations.Nullable;

/**
 * Bounds on the part of each link's delay that is always there, and that arrival times therefore cannot show.
 *
 * @param outputS from a measurement to the arrival of its block, at the quickest and but for a UART
 * @param adapterS from a sensor's reading to the arrival of its frame, at the quickest
 * @param transit what a UART adds to {@code outputS}; null where it is not followed
 */
public record Latency(
        double outputS, double adapterS, @Nullable Transit transit) {
    public static final Latency DEFAULT = new Latency(0.080, 0.020);

    public Latency(double outputS, double adapterS) {
        this(outputS, adapterS, null);
    }

    /** From a measurement to the arrival of its block, at the quickest. */
    public double receiverS() {
        return outputS + transitS();
    }

    double transitS() {
        return transit == null ? 0 : transit.boundS();
    }
}
