package io.posebound.pipeline;

import io.posebound.gnss.Constellation;
import io.posebound.odometry.can.MotionSignals;
import java.util.Set;

/**
 * What a pipeline needs from its first moment.
 *
 * @param connection the receiver's name for its port, for the commands that reasons suggest
 */
public record Setup(
        MotionSignals signals, Pace pace, Latency latency, Set<Constellation> constellations, String connection) {

    /** The same, with a receiver's latency that follows the size of its epochs. */
    public Setup with(Transit transit) {
        return new Setup(
                signals, pace, new Latency(latency.outputS(), latency.adapterS(), transit), constellations, connection);
    }
}
