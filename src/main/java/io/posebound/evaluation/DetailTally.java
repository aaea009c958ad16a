package io.posebound.evaluation;

import io.posebound.estimation.Corrections;
import io.posebound.estimation.Domain;
import org.jspecify.annotations.Nullable;

/** Gathers {@link Score.Details}. */
final class DetailTally {
    private final Samples acrossM = new Samples();
    private final BoundTally freeRadius = new BoundTally();
    private final BoundTally height = new BoundTally();
    private long withRoads;
    private long withCode;
    private long withCarrier;

    /** Takes a domain, with its verdict if there is a reference. It is {@code settled} after the warm-up. */
    void add(Domain domain, @Nullable Verdict verdict, boolean settled) {
        if (verdict != null) {
            freeRadius.judge(domain.freeRadiusM(), verdict.freeRadiusMissed());
            height.judge(domain.heightBoundM(), verdict.heightMissed());
        }
        if (settled) {
            acrossM.add(domain.acrossM());
            freeRadius.measure(domain.freeRadiusM());
            height.measure(domain.heightBoundM());
            withRoads += domain.roads().isEmpty() ? 0 : 1;
            withCode += domain.corrections() == Corrections.CODE ? 1 : 0;
            withCarrier += domain.corrections() == Corrections.CARRIER ? 1 : 0;
        }
    }

    Score.Details details() {
        double domains = acrossM.count();
        boolean corrected = withCode + withCarrier > 0;
        return new Score.Details(
                Samples.quantile(acrossM.sorted(), 0.95),
                freeRadius.figures(),
                height.figures(),
                withRoads > 0 ? withRoads / domains : Double.NaN,
                corrected ? withCode / domains : Double.NaN,
                corrected ? withCarrier / domains : Double.NaN);
    }

    private static final class BoundTally {
        private final Samples sizesM = new Samples();
        private long judged;
        private long misses;

        void judge(double boundM, boolean missed) {
            judged += Double.isFinite(boundM) ? 1 : 0;
            misses += missed ? 1 : 0;
        }

        void measure(double boundM) {
            if (Double.isFinite(boundM)) {
                sizesM.add(boundM);
            }
        }

        Score.OptionalBound figures() {
            return new Score.OptionalBound(judged, misses, Samples.quantile(sizesM.sorted(), 0.5));
        }
    }
}
