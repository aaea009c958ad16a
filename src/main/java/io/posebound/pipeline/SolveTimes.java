package io.posebound.pipeline;

import org.HdrHistogram.Histogram;

/** How long solves take. The estimator's thread records; any thread reads the summary. */
final class SolveTimes {
    private static final int SIGNIFICANT_DIGITS = 2;

    private final Histogram micros = new Histogram(SIGNIFICANT_DIGITS);
    private long cutShort;
    private volatile HealthRecord.Solves summary = new HealthRecord.Solves(0, 0, 0, 0, 0, 0);

    void record(double durationS, boolean expired) {
        micros.recordValue(Math.round(durationS * 1e6));
        cutShort += expired ? 1 : 0;
        summary = new HealthRecord.Solves(
                micros.getTotalCount(),
                cutShort,
                durationS * 1e3,
                percentileMs(50),
                percentileMs(99),
                percentileMs(100));
    }

    HealthRecord.Solves summary() {
        return summary;
    }

    private double percentileMs(double percentile) {
        return micros.getValueAtPercentile(percentile) / 1e3;
    }
}
