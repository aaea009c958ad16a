package io.posebound.sim.campaign;

import io.posebound.estimation.Corrections;
import io.posebound.estimation.Domain;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.evaluation.Scorer;
import io.posebound.evaluation.Verdict;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a campaign asks of a drive's poses beyond their score. Shares and bounds count after the warm-up. */
public final class Findings {
    private final @Nullable Lanes lanes;
    private final double boardedS;
    private final double landedS;
    private double freeFalseSinceS = Double.NaN;

    /** What was false at some time, and the first and last such times. */
    final Set<String> broken = new TreeSet<>();

    final DoubleSummaryStatistics falseS = new DoubleSummaryStatistics();

    long settled;
    long ok;
    long onCarrier;
    long freeClaims;
    long freeMisses;
    double longestFreeMissS;
    final List<Double> acrossM = new ArrayList<>();
    long laneClaims;
    long wrongLanes;
    /** Of a ferry: the last {@code ok} without a sky, and the last miss and first true domain after its return. */
    double okAboardS;

    double falseAshoreS;
    double trueAshoreS = Double.POSITIVE_INFINITY;

    /** Where there is no ferry, the vehicle boards at plus infinity and lands at minus infinity. */
    Findings(@Nullable Lanes lanes, double boardedS, double landedS) {
        this.lanes = lanes;
        this.boardedS = boardedS;
        this.landedS = landedS;
    }

    void add(double timeS, Pose pose, @Nullable Verdict verdict) {
        Domain domain = pose.domain();
        if (timeS >= Scorer.DEFAULT_WARM_UP_S) {
            settled++;
            ok += pose.status() == Status.OK ? 1 : 0;
            onCarrier += domain != null && domain.corrections() == Corrections.CARRIER ? 1 : 0;
            acrossM.add(domain == null ? Double.POSITIVE_INFINITY : domain.acrossM());
        }
        if (pose.status() == Status.OK && timeS >= boardedS && timeS <= landedS) {
            okAboardS = timeS - boardedS;
        }
        if (domain == null || verdict == null) {
            return;
        }
        verdict.broken().forEach(bound -> note(bound.name().toLowerCase(Locale.ROOT), timeS));
        if (verdict.heightMissed()) {
            note("height", timeS);
        }
        judgeFreeRadius(timeS, domain.freeRadiusM(), verdict);
        if (lanes != null && !domain.roads().isEmpty()) {
            laneClaims++;
            if (!domain.roads().containsAll(lanes.at(verdict.truth().position()))) {
                wrongLanes++;
                note("roads", timeS);
            }
        }
        if (timeS > landedS && boardedS <= landedS) {
            falseAshoreS = verdict.missed() ? timeS - landedS : falseAshoreS;
            trueAshoreS = verdict.missed() ? trueAshoreS : Math.min(trueAshoreS, timeS - landedS);
        }
    }

    private void note(String bound, double timeS) {
        broken.add(bound);
        falseS.accept(timeS);
    }

    private void judgeFreeRadius(double timeS, double radiusM, Verdict verdict) {
        if (Double.isNaN(radiusM)) {
            return;
        }
        freeClaims++;
        if (verdict.freeRadiusMissed()) {
            freeMisses++;
            note("free radius", timeS);
            freeFalseSinceS = Double.isNaN(freeFalseSinceS) ? timeS : freeFalseSinceS;
            longestFreeMissS = Math.max(longestFreeMissS, timeS - freeFalseSinceS);
        } else {
            freeFalseSinceS = Double.NaN;
        }
    }
}
