package io.posebound.pipeline;

import java.util.Arrays;

/**
 * Bounds the time that the quickest of the latest epochs spent on a UART. Arrival times cannot show it, since every
 * epoch has it. The thread that reads the epochs writes; any thread reads.
 */
public final class Transit {
    /** Clocks are aligned by the quickest of at least this many epochs, so a burst in one does not count. */
    private static final int RUN = 3;

    /** The bound falls this many epochs late, or a smaller and so earlier epoch would pass for a step in time. */
    private static final int HELD = 16;

    private final double[] latestS = new double[RUN];
    private final double[] leastS = new double[HELD];
    private long epochs;
    private volatile double boundS;

    /** Notes the time on the line of all bytes from the end of one epoch to the end of the next. */
    public void epoch(double lineS) {
        latestS[(int) (epochs % RUN)] = lineS;
        leastS[(int) (epochs++ % HELD)] = Arrays.stream(latestS).min().orElseThrow();
        boundS = Arrays.stream(leastS).max().orElseThrow();
    }

    double boundS() {
        return boundS;
    }
}
