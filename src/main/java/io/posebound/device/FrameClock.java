package io.posebound.device;

import io.posebound.odometry.can.SlcanDecoder;

/**
 * Puts an adapter's stamps on the host's timeline, by the lower envelope of the arrival delays. Frames that were held
 * up, and then came in a burst, so get their own times back. Times never go back, and never pass the arrival.
 */
final class FrameClock {
    /** The envelope rises this fast, to follow an adapter that is clocked without a crystal. */
    private static final double DRIFT = 0.005;

    /** A backlog clears at once. Lateness beyond {@link #LATE_S} that lasts this long is a step of the stamps. */
    private static final double LASTING_S = 0.5;

    private static final double LATE_S = 0.1;

    private double offsetS = Double.POSITIVE_INFINITY;
    private double observedS;
    private double lateSinceS = Double.POSITIVE_INFINITY;
    private double latestS;

    /** The adapter's clock may have started anew. */
    void restart() {
        offsetS = Double.POSITIVE_INFINITY;
    }

    /** Learns from the last frame of a read, which waited least. */
    void observe(long adapterMs, double arrivalS) {
        if (adapterMs == SlcanDecoder.NO_STAMP) {
            restart();
            return;
        }
        double delayS = arrivalS - adapterMs / 1e3;
        offsetS = Math.min(delayS, offsetS + DRIFT * (arrivalS - observedS));
        observedS = arrivalS;
        lateSinceS = delayS - offsetS > LATE_S ? Math.min(lateSinceS, arrivalS) : Double.POSITIVE_INFINITY;
        if (arrivalS - lateSinceS > LASTING_S) {
            offsetS = delayS;
        }
    }

    double timeS(long adapterMs, double arrivalS) {
        double timeS = adapterMs == SlcanDecoder.NO_STAMP ? arrivalS : Math.min(arrivalS, adapterMs / 1e3 + offsetS);
        latestS = Math.max(latestS, timeS);
        return latestS;
    }
}
