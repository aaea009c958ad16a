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
        double headingBoundMedianDeg) {}
