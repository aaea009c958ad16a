package io.posebound.calibration;

import java.util.function.DoubleConsumer;

/** Told how a long job goes. */
@FunctionalInterface
public interface Progress {
    /** Ends the step before, and gives what takes the share of this one that is done. */
    DoubleConsumer begin(String step);
}
