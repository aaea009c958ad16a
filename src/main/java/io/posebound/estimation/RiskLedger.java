package io.posebound.estimation;

/**
 * Every share of the stated risk. A pose's bounds can miss only if one of these events happens, and their probabilities
 * add up to {@code risk}.
 *
 * @param withMap whether there is a map; without one, its share goes to the test that does without
 */
public record RiskLedger(double risk, boolean withMap) {
    /** For the white noise of the odometry between an estimate and the pose that is predicted from it. */
    public static final double PREDICTION_SHARE = 0.01;

    private static final double INTEGER_SHARE = 0.12;

    /** The tests that a domain can rest on. The data choose among them, so each has a share of its own. */
    public enum Test {
        FREE(0.42),
        MAP(0.42),
        CARRIER(0.03);

        private final double share;

        Test(double share) {
            this.share = share;
        }
    }

    /** What a test can get wrong, with its part of that test's share. */
    public enum Part {
        POSITION(0.86),
        HEADING(0.08),
        HEIGHT(0.01),
        /** The gyro's bias and the speed's scale, with which the predictor goes on. */
        CALIBRATION(0.01),
        /** Where the past track lay, given the present position. */
        PAST_TRACK(0.04);

        private final double share;

        Part(double share) {
            this.share = share;
        }
    }

    public double of(Test test, Part part) {
        double share = test.share;
        if (!withMap && test != Test.CARRIER) {
            share = test == Test.FREE ? Test.FREE.share + Test.MAP.share : 0;
        }
        return risk * share * part.share;
    }

    /** For all the integer searches that a domain rests on, together. */
    public double ofIntegers() {
        return risk * INTEGER_SHARE;
    }

    public double ofPrediction() {
        return risk * PREDICTION_SHARE;
    }

    /** By how much the true position's cost may exceed the least: half a χ² of two degrees passes T with e^-T. */
    public double threshold(Test test) {
        return -Math.log(of(test, Part.POSITION));
    }

    /** The standard deviations to allow either way for a part with one degree of freedom. */
    public double sigmas(Test test, Part part) {
        return Risk.sigmas(of(test, part));
    }
}
