package io.posebound.sim.campaign;

import io.posebound.estimation.Corrections;
import io.posebound.estimation.Domain;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.evaluation.Scorer;
import io.posebound.evaluation.Verdict;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a campaign asks of a drive's poses beyond their score. Shares and bounds count after the warm-up. */
public final class Findings {
    private final @Nullable Lanes lanes;
    private final double boardedS;
    private final double landedS;
    private double freeFalseSinceS = Double.NaN;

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
        judgeFreeRadius(timeS, domain.freeRadiusM(), verdict);
        if (lanes != null && !domain.roads().isEmpty()) {
            laneClaims++;
            wrongLanes += domain.roads().containsAll(lanes.at(verdict.truth().position())) ? 0 : 1;
        }
        if (timeS > landedS && boardedS <= landedS) {
            falseAshoreS = verdict.missed() ? timeS - landedS : falseAshoreS;
            trueAshoreS = verdict.missed() ? trueAshoreS : Math.min(trueAshoreS, timeS - landedS);
        }
    }

    private void judgeFreeRadius(double timeS, double radiusM, Verdict verdict) {
        if (Double.isNaN(radiusM)) {
            return;
        }
        freeClaims++;
        if (verdict.freeRadiusMissed()) {
            freeMisses++;
            freeFalseSinceS = Double.isNaN(freeFalseSinceS) ? timeS : freeFalseSinceS;
            longestFreeMissS = Math.max(longestFreeMissS, timeS - freeFalseSinceS);
        } else {
            freeFalseSinceS = Double.NaN;
        }
    }
}
