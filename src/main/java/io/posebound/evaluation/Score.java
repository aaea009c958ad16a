package io.posebound.evaluation;

/**
 * The figures of one run. Misses count from the first pose, the rest after the warm-up. A figure is NaN where there is
 * nothing to compute it from.
 *
 * @param records all pose records
 * @param claims those with a domain, within the reference's time
 * @param availability the share of the reference's instants that have a domain at most 0.2 s old
 * @param missRate misses over claims
 * @param longestMissS from the first to the last of the longest row of misses
 */
public record Score(
        long records,
        long claims,
        long misses,
        double availability,
        double missRate,
        double longestMissS,
        double errorMeanM,
        double errorMedianM,
        double errorP95M,
        double errorMaxM,
        double radiusMedianM,
        double radiusP95M,
        double headingBoundMedianDeg,
        Details details) {

    /**
     * The figures of the fields that a record need not have. Shares are of the domains after the warm-up.
     *
     * @param roadsShare of those that name their roads; NaN if none does
     * @param codeShare of those that rest on code corrections; NaN if none rests on any, as is {@code carrierShare}
     */
    public record Details(
            double acrossP95M,
            OptionalBound freeRadius,
            OptionalBound height,
            double roadsShare,
            double codeShare,
            double carrierShare) {
        private static final OptionalBound ABSENT = new OptionalBound(0, 0, Double.NaN);

        /** Of a run without domains. */
        public static final Details NONE = new Details(Double.NaN, ABSENT, ABSENT, Double.NaN, Double.NaN, Double.NaN);
    }

    /**
     * A bound that is judged apart from the domain.
     *
     * @param judged how many records had it, and a truth to hold it against
     */
    public record OptionalBound(long judged, long misses, double medianM) {
        public double missRate() {
            return (double) misses / judged;
        }
    }
}
