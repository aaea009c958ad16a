package io.posebound.evaluation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The rows of a score, in the order in which they are shown. The first four are the paper's Table I. */
enum Figure {
    ERROR_MEAN("Mean HPE", "error_mean_m", 2, "m", Score::errorMeanM),
    ERROR_MEDIAN("Median HPE", "error_median_m", 2, "m", Score::errorMedianM),
    ERROR_P95("95th percentile HPE", "error_p95_m", 2, "m", Score::errorP95M),
    ERROR_MAX("Max HPE", "error_max_m", 2, "m", Score::errorMaxM),
    MISS_RATE("Miss rate", "miss_rate", 5, "", Score::missRate),
    LONGEST_MISS("Longest miss", "longest_miss_s", 2, "s", Score::longestMissS),
    AVAILABILITY("Availability", "availability", 4, "", Score::availability),
    RADIUS_MEDIAN("Median radius", "radius_median_m", 2, "m", Score::radiusMedianM),
    RADIUS_P95("95th percentile radius", "radius_p95_m", 2, "m", Score::radiusP95M),
    ACROSS_P95(
            "95th percentile across",
            "across_p95_m",
            2,
            "m",
            score -> score.details().acrossP95M()),
    HEADING_BOUND("Median heading bound", "heading_bound_median_deg", 2, "deg", Score::headingBoundMedianDeg),
    FREE_RADIUS(
            "Median free radius",
            "free_radius_median_m",
            2,
            "m",
            score -> score.details().freeRadius().medianM()),
    FREE_RADIUS_MISS_RATE(
            "Free radius miss rate",
            "free_radius_miss_rate",
            5,
            "",
            score -> score.details().freeRadius().missRate()),
    HEIGHT_BOUND(
            "Median height bound",
            "height_bound_median_m",
            2,
            "m",
            score -> score.details().height().medianM()),
    HEIGHT_MISS_RATE(
            "Height bound miss rate",
            "height_miss_rate",
            5,
            "",
            score -> score.details().height().missRate()),
    CODE(
            "Share on code corrections",
            "code_share",
            4,
            "",
            score -> score.details().codeShare()),
    CARRIER(
            "Share on carrier phase",
            "carrier_share",
            4,
            "",
            score -> score.details().carrierShare()),
    ROADS(
            "Share with roads named",
            "roads_share",
            4,
            "",
            score -> score.details().roadsShare()),
    RECORDS("Records", "records", 0, "", Score::records),
    CLAIMS("Domains scored", "claims", 0, "", Score::claims),
    MISSES("Misses", "misses", 0, "", score -> Double.isNaN(score.missRate()) ? Double.NaN : score.misses());

    private final String label;
    private final String key;
    private final int decimals;
    private final String unit;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a function without state.
    private final ToDoubleFunction<Score> value;

    Figure(String label, String key, int decimals, String unit, ToDoubleFunction<Score> value) {
        this.label = label;
        this.key = key;
        this.decimals = decimals;
        this.unit = unit;
        this.value = value;
    }

    /** For people, with the unit. */
    String label() {
        return unit.isEmpty() ? label : label + " (" + unit + ")";
    }

    /** For programs. */
    String key() {
        return key;
    }

    Optional<BigDecimal> of(Score score) {
        double exact = value.applyAsDouble(score);
        return Double.isFinite(exact)
                ? Optional.of(new BigDecimal(exact).setScale(decimals, RoundingMode.HALF_EVEN))
                : Optional.empty();
    }

    String text(Score score) {
        return of(score).map(BigDecimal::toPlainString).orElse("-");
    }
}
