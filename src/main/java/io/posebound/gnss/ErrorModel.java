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

    /**
     * Reflections lengthen ranges, the more often the weaker and lower the signal, and each has a slow bias.
     *
     * @param offsetDb is added to each strength, so that the strongest signal under an open sky reads about 50 dB-Hz
     */
    record Urban(double biasM, double offsetDb) implements ErrorModel {
        public static final Urban DEFAULT = new Urban(1.5, 0);

        /** At 45° of elevation, half of the signals of this strength are reflections. */
        private static final double EVEN_ODDS_DB_HZ = 39;

        /** The odds of a reflection grow e-fold with each so many decibels lost. */
        private static final double ODDS_SCALE_DB = 2.5;

        private static final double DB_A_DEGREE = 0.05;
        private static final double LEAST_FAULT_PROBABILITY = 0.01;

        /** Tracking noise: of a strong signal, and the strength at which thermal noise equals that. */
        private static final double LEAST_SIGMA_M = 0.6;

        /** Each GLONASS satellite has a frequency of its own, which the receiver delays by its own amount. */
        private static final double GLONASS_BIAS_RATIO = 1.5;

        private static final double NOISY_DB_HZ = 36;

        @Override
        public RangeError errorOf(Range range) {
            double marginDb = range.cn0DbHz()
                    + offsetDb
                    - EVEN_ODDS_DB_HZ
                    + DB_A_DEGREE * (Math.toDegrees(range.elevationRad()) - 45);
            double fault = LEAST_FAULT_PROBABILITY
                    + (1 - 2 * LEAST_FAULT_PROBABILITY) / (1 + StrictMath.exp(marginDb / ODDS_SCALE_DB));
            double sigmaM = LEAST_SIGMA_M * Math.sqrt(1 + StrictMath.pow(10, (NOISY_DB_HZ - range.cn0DbHz()) / 10));
            double slowM =
                    range.satellite().constellation() == Constellation.GLONASS ? GLONASS_BIAS_RATIO * biasM : biasM;
            return new RangeError(slowM + range.unmodelledM(), sigmaM, fault);
        }
    }
}
