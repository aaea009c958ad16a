package io.posebound.pipeline;

/** When the stages run, in seconds of the pipeline's timeline. */
final class Schedule {
    /** From the start of one solve to the start of the next. */
    static final double SOLVE_PERIOD_S = 0.85;

    /** With nothing new to solve, the next try comes this soon. */
    static final double RETRY_S = 0.04;

    /**
     * At speed the domain grows faster between solves, so the next starts after so much road, but no sooner than this.
     */
    static final double SOLVE_DISTANCE_M = 8;

    static final double SHORTEST_SOLVE_PERIOD_S = 0.4;

    /** The period until there is a first result; a solve then also needs a new fix. */
    static final double FIRST_SOLVE_PERIOD_S = 0.25;

    /** Live, a solve is stopped after this long. */
    static final double SOLVE_DEADLINE_S = 0.7;

    /** In replay, a result takes effect this long after its solve began. */
    static final double MODELLED_SOLVE_S = 0.1;

    /** An epoch that has waited this long for the solver is skipped, so that a starved one does not fall behind. */
    static final double MAX_EPOCH_WAIT_S = 2;

    /** With a pose for each sample, the longest pause between poses when no sample comes. */
    static final double IDLE_POSE_PERIOD_S = 0.25;

    static final double HEALTH_PERIOD_S = 1;

    private Schedule() {}
}
