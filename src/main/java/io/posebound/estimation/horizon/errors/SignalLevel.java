package io.posebound.estimation.horizon.errors;

import io.posebound.gnss.Range;
import java.util.Arrays;
import java.util.List;

/**
 * Learns what the installation's strongest signals read: the 99th percentile of the strengths seen. A level that is too
 * low would trust reflections, and under towers no strong signal may be in view, so a margin is added until the vehicle
 * has seen other places. Time spent in one place counts for little, so a garage does not drag the level down.
 */
public final class SignalLevel {
    private static final double STEP_DB = 0.25;
    private static final int BINS = 280;
    private static final double TOP_SHARE = 0.01;

    private static final double MARGIN_DB = 4;
    private static final double MARGIN_FADES_M = 150;

    /** The more satellites are in view, the likelier it is that one of them is direct. */
    private static final double MARGIN_FADES_SATELLITES = 20;

    /** No receiver reads much more, so the margin stops here. */
    private static final double HIGHEST_DB_HZ = 52;

    /** A change of antenna shows after about this much road. */
    private static final double MEMORY_M = 20_000;

    /** An epoch at rest counts as this much road. */
    private static final double AT_REST_M = 0.05;

    private final double[] weights = new double[BINS];
    private double seenM;
    private int mostInView;

    /** Takes the ranges of an epoch, {@code pathM} after the one before. */
    public void add(List<Range> ranges, double pathM) {
        double kept = Math.exp(-pathM / MEMORY_M);
        for (int bin = 0; bin < BINS; bin++) {
            weights[bin] *= kept;
        }
        for (Range range : ranges) {
            weights[(int) Math.max(0, Math.min(BINS - 1, Math.rint(range.cn0DbHz() / STEP_DB)))] += pathM + AT_REST_M;
        }
        seenM += pathM;
        mostInView = Math.max(mostInView, ranges.size());
    }

    public double topDbHz() {
        double left = TOP_SHARE * Arrays.stream(weights).sum();
        int bin = BINS - 1;
        while (bin > 0 && weights[bin] <= left) {
            left -= weights[bin--];
        }
        double seenDbHz = bin * STEP_DB;
        return Math.max(
                seenDbHz,
                Math.min(
                        HIGHEST_DB_HZ,
                        seenDbHz
                                + MARGIN_DB
                                        * Math.exp(-seenM / MARGIN_FADES_M - mostInView / MARGIN_FADES_SATELLITES)));
    }
}
