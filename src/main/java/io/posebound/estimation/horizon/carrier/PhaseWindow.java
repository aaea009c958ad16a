package io.posebound.estimation.horizon.carrier;

import io.posebound.estimation.horizon.algebra.SightFit;
import io.posebound.estimation.horizon.errors.Mixture;
import io.posebound.estimation.horizon.errors.Tails;
import io.posebound.estimation.horizon.history.Epoch;
import io.posebound.estimation.horizon.history.Leg;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Problem;
import io.posebound.geo.Vec3;
import io.posebound.gnss.BaseStation;
import java.util.ArrayList;
import java.util.List;

/**
 * The phases of the last few epochs, averaged. Echoes change as the vehicle moves, so the mean fits its whole cycles
 * better than one epoch does. It is the phase of the antenna's mean place.
 *
 * @param nowLessMeanM how much further the antenna is from its supposed place now than on average
 */
record PhaseWindow(List<PhaseDifference> means, Vec3 nowLessMeanM) {
    private static final int EPOCHS = 10;

    /** Echoes are independent after this much road, and the mean of a window is as good as at most so many. */
    private static final double ECHO_M = 3;

    private static final double MOST_INDEPENDENT = 3;

    /** The window ends where it would lose more than this share of the newest signals. */
    private static final double LOST_SHARE = 0.15;

    private static final Mixture CHANGE = new Mixture(0.95, 0.008, new Tails(0.2, 0.2, 5));

    /** For a supposed place at the newest node, and the fitted track moved to end there. */
    static PhaseWindow of(CandidateTrack track, BaseStation base, Vec3 supposedM) {
        Problem problem = track.problem();
        int newest = problem.newest();
        List<PhaseDifference> now = at(track, newest, base, supposedM);
        List<PhaseDifference> kept = now;
        List<List<PhaseDifference>> epochs = new ArrayList<>(List.of(now));
        double pathM = 0;
        for (int node = newest - 1; node >= 0 && epochs.size() < EPOCHS; node--) {
            Leg leg = problem.nodes().get(node + 1).leg();
            List<PhaseDifference> then =
                    at(track, node, base, supposedM.plus(track.antenna(node)).minus(track.antenna(newest)));
            List<PhaseDifference> both = kept.stream()
                    .filter(phase -> Double.isFinite(leftM(then, phase)))
                    .toList();
            if (leg.durationS() > 2.5 || both.size() < (1 - LOST_SHARE) * now.size()) {
                break;
            }
            kept = both;
            epochs.add(then);
            pathM += leg.pathM();
        }
        double count = Math.min(Math.min(MOST_INDEPENDENT, epochs.size()), 1 + pathM / ECHO_M);
        return count < 2 || kept.isEmpty() ? new PhaseWindow(now, Vec3.ZERO) : average(kept, epochs, count);
    }

    private static PhaseWindow average(List<PhaseDifference> kept, List<List<PhaseDifference>> epochs, double count) {
        List<PhaseDifference> means = new ArrayList<>();
        List<SightFit.Line> changes = new ArrayList<>();
        for (PhaseDifference phase : kept) {
            double meanM = epochs.stream()
                    .mapToDouble(epoch -> leftM(epoch, phase))
                    .average()
                    .orElseThrow();
            means.add(phase.averaged(meanM, count));
            changes.add(new SightFit.Line(phase.sight(), phase.leftM() - meanM, CHANGE));
        }
        return new PhaseWindow(means, SightFit.of(changes, 1, 3, 3).vector());
    }

    private static List<PhaseDifference> at(CandidateTrack track, int node, BaseStation base, Vec3 placeM) {
        Epoch epoch = track.problem().nodes().get(node).epoch();
        BaseStation own = epoch == null ? null : epoch.ranges().base();
        return epoch == null || own == null || !own.antennaEcef().equals(base.antennaEcef())
                ? List.of()
                : PhaseDifference.of(epoch, own, track.problem(), placeM);
    }

    /** NaN where the epoch lacks the signal. */
    private static double leftM(List<PhaseDifference> epoch, PhaseDifference signal) {
        return epoch.stream()
                .filter(other -> other.satellite().equals(signal.satellite())
                        && other.group().equals(signal.group()))
                .mapToDouble(PhaseDifference::leftM)
                .findFirst()
                .orElse(Double.NaN);
    }
}
