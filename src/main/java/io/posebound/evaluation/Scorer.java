package io.posebound.evaluation;

import io.posebound.estimation.Domain;
import io.posebound.geo.GpsTime;
import io.posebound.pipeline.PoseRecord;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Scores a stream of pose records, and keeps a few numbers of each rather than the records. Without a reference it
 * gives the bounds, and the availability at the records' own times. It serves one thread.
 */
public final class Scorer {
    public static final double DEFAULT_WARM_UP_S = 30;

    private static final double MAX_POSE_AGE_S = 0.2;

    private final @Nullable Reference reference;
    private final double warmUpS;

    /** The instants at which a domain is wanted. */
    private final Samples wantedS = new Samples();

    private final Samples claimedS = new Samples();
    private final Samples errorsM = new Samples();
    private final Samples radiiM = new Samples();
    private final Samples headingBoundsDeg = new Samples();
    private final DetailTally details = new DetailTally();
    private long records;
    private long misses;
    private double missingSinceS = Double.NaN;
    private double longestMissS;

    public Scorer(@Nullable Reference reference, double warmUpS) {
        this.reference = reference;
        this.warmUpS = warmUpS;
        if (reference != null) {
            reference.rows().forEach(row -> wantedS.add(row.timeS()));
        }
    }

    /** Takes the next record. Returns its verdict, or null if it has no domain or there is no truth at its time. */
    public @Nullable Verdict add(PoseRecord record) {
        records++;
        GpsTime time = record.time();
        if (time == null) {
            return null;
        }
        double timeS = Truth.secondsOf(time);
        if (reference == null) {
            wantedS.add(timeS);
        }
        Domain domain = record.pose().domain();
        Truth truth = reference == null ? null : reference.at(timeS);
        if (domain == null || (reference != null && truth == null)) {
            return null;
        }
        claimedS.add(timeS);
        if (timeS >= settledS()) {
            radiiM.add(domain.radiusM());
            headingBoundsDeg.add(domain.headingBoundDeg());
        }
        Verdict verdict = truth == null ? null : count(Verdict.of(domain, truth));
        details.add(domain, verdict, timeS >= settledS());
        return verdict;
    }

    /** The figures so far. */
    public Score score() {
        double[] errors = errorsM.sorted();
        double[] radii = radiiM.sorted();
        return new Score(
                records,
                claimedS.count(),
                misses,
                availability(),
                reference == null ? Double.NaN : (double) misses / claimedS.count(),
                reference == null ? Double.NaN : longestMissS,
                errorsM.mean(),
                Samples.quantile(errors, 0.5),
                Samples.quantile(errors, 0.95),
                Samples.quantile(errors, 1),
                Samples.quantile(radii, 0.5),
                Samples.quantile(radii, 0.95),
                Samples.quantile(headingBoundsDeg.sorted(), 0.5),
                details.details());
    }

    /** When the warm-up begins; NaN before any time is known. */
    double startS() {
        return wantedS.count() == 0 ? Double.NaN : wantedS.get(0);
    }

    /** When it ends. */
    double settledS() {
        return startS() + warmUpS;
    }

    /** The errors after the warm-up, in step with {@link #radiiM}; none without a reference. */
    Samples errorsM() {
        return errorsM;
    }

    Samples radiiM() {
        return radiiM;
    }

    private Verdict count(Verdict verdict) {
        double timeS = verdict.truth().timeS();
        if (timeS >= settledS()) {
            errorsM.add(verdict.errorM());
        }
        if (verdict.missed()) {
            misses++;
            missingSinceS = Double.isNaN(missingSinceS) ? timeS : missingSinceS;
            longestMissS = Math.max(longestMissS, timeS - missingSinceS);
        } else {
            missingSinceS = Double.NaN;
        }
        return verdict;
    }

    private double availability() {
        double[] claimed = claimedS.sorted();
        return Arrays.stream(wantedS.sorted())
                .filter(timeS -> timeS >= settledS())
                .map(timeS -> isServed(claimed, timeS) ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    private static boolean isServed(double[] claimedS, double timeS) {
        int upToNow = Samples.countBelow(claimedS, Math.nextUp(timeS));
        return upToNow > 0 && timeS - claimedS[upToNow - 1] <= MAX_POSE_AGE_S;
    }
}
