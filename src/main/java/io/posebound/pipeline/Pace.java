package io.posebound.pipeline;

/**
 * How often poses are made, and by how many threads.
 *
 * @param poseRateHz poses a second, at least 1; {@link #EACH_SAMPLE} for a pose with each odometry sample
 * @param workers threads of the set inversion
 * @param effort the share of its usual work that a solve may spend
 */
public record Pace(double poseRateHz, int workers, double effort) {
    public static final double EACH_SAMPLE = Double.POSITIVE_INFINITY;
    public static final int MAX_WORKERS = 64;

    /** Two workers where there are two cores. */
    public static int defaultWorkers() {
        return Math.min(2, Runtime.getRuntime().availableProcessors());
    }

    public Pace withWorkers(int count) {
        return new Pace(poseRateHz, count, effort);
    }
}
