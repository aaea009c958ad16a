package io.posebound.gnss;

import org.jspecify.annotations.Nullable;

/** What is assumed of the errors of corrected ranges. Every stated risk is a probability under this model. */
public sealed interface ErrorModel {
    /** The error of a range, or null when it is not to be used. */
    @Nullable
    RangeError errorOf(Range range);

    /** The paper's model: weak signals are masked, and the others have independent Gaussian errors. */
    record Gaussian(double maskDbHz, double sigmaM) implements ErrorModel {
        public static final Gaussian PAPER = new Gaussian(35, 1);

        @Override
        public @Nullable RangeError errorOf(Range range) {
            return range.cn0DbHz() >= maskDbHz ? new RangeError(range.unmodelledM(), sigmaM, 0) : null;
        }
    }

    /** Reflections lengthen ranges, the more often the weaker the signal, and each satellite has a slow bias. */
    record Urban(double biasM) implements ErrorModel {
        public static final Urban DEFAULT = new Urban(3);

        @Override
        public RangeError errorOf(Range range) {
            double fault = 0.02 + 0.9 / (1 + Math.exp((range.cn0DbHz() - 37) / 3));
            return new RangeError(biasM + range.unmodelledM(), 1, fault);
        }
    }
}
