package io.posebound.calibration;

import io.posebound.calibration.fit.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.stream.Collectors;

/** Numbers as they are written to files. */
final class Numbers {
    private Numbers() {}

    /** To so many decimals, without trailing zeros. */
    static String fixed(double value, int decimals) {
        return plain(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN));
    }

    /** To so many significant digits. */
    static String digits(double value, int digits) {
        return plain(BigDecimal.valueOf(value).round(new MathContext(digits)));
    }

    /** Rounded up to two significant digits. */
    static String bound(double value) {
        return plain(new BigDecimal(digits(value, 9)).round(new MathContext(2, RoundingMode.UP)));
    }

    /** With its margin, to the margin's second digit. */
    static String measured(Estimate estimate) {
        String margin = bound(Math.max(1e-6, estimate.margin()));
        return fixed(estimate.value(), Math.max(0, new BigDecimal(margin).scale())) + " +/- " + margin;
    }

    static String list(Collection<Double> values) {
        return values.stream().map(value -> digits(value, 12)).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String plain(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }
}
