package io.posebound.estimation.horizon.inversion;

import io.posebound.estimation.horizon.constraint.RangeConstraint;
import io.posebound.estimation.horizon.errors.Mixture;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Observation;
import io.posebound.estimation.horizon.track.Problem;
import io.posebound.geo.Vec3;
import java.util.ArrayList;
import java.util.List;

/**
 * All of one satellite's ranges, against a fitted track.
 *
 * @param sight the mean unit vector to the satellite
 * @param wallShare the probability that one reflection lengthens them all
 * @param information the curvature that the fit credits them with, before the bias
 */
record Series(
        int clock, Vec3 sight, double biasSigmaM, double wallShare, List<CostTable.Term> terms, double information) {
    static List<Series> of(CandidateTrack track) {
        Problem problem = track.problem();
        List<Series> all = new ArrayList<>();
        for (List<Observation> observations : problem.bySatellite()) {
            List<CostTable.Term> terms = new ArrayList<>(observations.size());
            Vec3 sum = Vec3.ZERO;
            double information = 0;
            double direct = 0;
            double directSquared = 0;
            for (Observation observation : observations) {
                Vec3 sight = track.sight(observation);
                Mixture law = RangeConstraint.law(track, observation, sight);
                double errorM = track.rangeErrorM(observation);
                terms.add(new CostTable.Term(errorM, law, observation.weight()));
                direct += observation.weight() * law.direct();
                directSquared += observation.weight() * law.direct() * law.direct();
                sum = sum.plus(sight.times(observation.weight()));
                information += observation.weight()
                        * law.misfit(errorM - track.biasM(observation)).information();
            }
            all.add(new Series(
                    observations.get(0).clock(),
                    sum.times(1 / sum.norm()),
                    problem.biases().get(all.size()).sigmaM(),
                    problem.law().wallShare(directSquared / direct),
                    terms,
                    information));
        }
        return all;
    }
}
