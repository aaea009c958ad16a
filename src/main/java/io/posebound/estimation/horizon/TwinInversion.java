package io.posebound.estimation.horizon;

import io.posebound.estimation.RiskLedger;
import io.posebound.estimation.Settings;
import io.posebound.estimation.horizon.constraint.Constraint;
import io.posebound.estimation.horizon.constraint.HeightConstraint;
import io.posebound.estimation.horizon.fit.Fit;
import io.posebound.estimation.horizon.fit.Follower;
import io.posebound.estimation.horizon.inversion.Enclosure;
import io.posebound.estimation.horizon.inversion.Inversion;
import io.posebound.estimation.horizon.monitor.MapMonitor;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Problem;
import io.posebound.interval.Budget;
import io.posebound.map.RoadContractor;
import io.posebound.map.RoadMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Inverts a horizon twice, side by side: without the map, and with it. The {@link MapMonitor} picks the result. */
final class TwinInversion {
    private static final int ROUNDS = 2;

    /** Roads are looked up within this many standard deviations of the track. */
    private static final double REACH_SIGMAS = 3;

    /**
     * The results of a solve.
     *
     * @param free the enclosure that does without the map; null if there is none
     */
    record Results(MapMonitor.Verdict verdict, @Nullable Enclosure free) {}

    private final Inversion without;
    private final Inversion with;
    private final @Nullable RoadMap map;
    private final @Nullable RoadContractor road;
    private final @Nullable MapMonitor monitor;
    private final Follower levelled = new Follower(0);

    TwinInversion(Settings settings, @Nullable RoadMap map, RiskLedger ledger) {
        this.without = new Inversion(ledger, RiskLedger.Test.FREE);
        this.with = new Inversion(ledger, RiskLedger.Test.MAP);
        this.map = map;
        this.road = map == null ? null : new RoadContractor(map);
        this.monitor = map == null ? null : new MapMonitor(map, ledger, settings.alertLimitM());
    }

    /** Fits from {@code start}, or from nothing, and leaves the fit with the follower. */
    Results of(Problem problem, @Nullable CandidateTrack start, Follower follower, Budget budget) {
        Fit fit = follower.fit(problem, start);

        RoadContractor contractor = road;
        if (map == null
                || monitor == null
                || contractor == null
                || !problem.frame().equals(map.frame())) {
            Inversion.Result free = without.of(fit, budget);
            follower.keep(free.fit());
            return new Results(
                    new MapMonitor.Verdict(
                            free.enclosure(), false, map == null ? "" : "off the map: far from all its roads"),
                    free.enclosure());
        }
        Inversion.Result[] results = new Inversion.Result[2];
        budget.workers()
                .runAll(
                        () -> results[0] = without.of(fit, budget),
                        () -> results[1] = with.of(withHeights(fit, contractor), budget));
        follower.keep(results[0].fit());
        levelled.keep(results[1].fit());
        return new Results(monitor.judge(results[0], results[1]), results[0].enclosure());
    }

    /** From the last such fit if the ranges alone leave the height open, since the free fit may then be far off. */
    private Fit withHeights(Fit free, RoadContractor contractor) {
        double sigmaM = free.positionSigmaM();
        Fit last = levelled.last();
        CandidateTrack earlier = sigmaM > 10 ? levelled.foretell(free.problem(), Double.POSITIVE_INFINITY) : null;
        CandidateTrack start = earlier == null ? free.track().copy() : earlier;
        List<Constraint> constraints = new ArrayList<>(Fit.WITHOUT_MAP);
        constraints.add(new HeightConstraint(
                contractor, start, REACH_SIGMAS * (earlier == null || last == null ? sigmaM : last.positionSigmaM())));
        return Fit.from(start, constraints, ROUNDS + (sigmaM > 3 ? ROUNDS : 0));
    }
}
