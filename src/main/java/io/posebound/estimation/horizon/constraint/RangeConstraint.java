package io.posebound.estimation.horizon.constraint;

import static io.posebound.estimation.horizon.track.Unknowns.CLOCK;
import static io.posebound.estimation.horizon.track.Unknowns.CLOCK_OFFSET;
import static io.posebound.estimation.horizon.track.Unknowns.PLACE;
import static io.posebound.estimation.horizon.track.Unknowns.UP;

import io.posebound.estimation.horizon.algebra.NormalEquations;
import io.posebound.estimation.horizon.algebra.Row;
import io.posebound.estimation.horizon.errors.Mixture;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Observation;
import io.posebound.estimation.horizon.track.Problem;
import io.posebound.estimation.horizon.track.Unknowns;
import io.posebound.geo.Vec3;

/**
 * Pseudoranges:
 *
 * <pre>range = |satellite − antenna| + clock + offset of the constellation + bias of the satellite + error</pre>
 *
 * The clock is free at each epoch; offsets and biases are steady.
 */
public final class RangeConstraint implements Constraint {
    /** Slower than this, a reflection has nearly the direct signal's rate. */
    private static final double TELLING_SPEED_MPS = 2;

    /** What a rate that fits, and one that does not, multiply the odds of a direct range by. */
    private static final double FITTING_ODDS = 1.6;

    private static final double UNFITTING_ODDS = 0.3;

    @Override
    public void addTo(NormalEquations equations, CandidateTrack track, double blurM) {
        Problem problem = track.problem();
        Unknowns at = problem.unknowns();
        Row row = new Row();
        for (int s = 0; s < at.satellites().size(); s++) {
            double sigmaM = problem.biases().get(s).sigmaM();
            equations.addGaussian(row.of(track.values()[at.bias(s)]).by(at.bias(s), 1), sigmaM * sigmaM);
            for (Observation observation : problem.bySatellite().get(s)) {
                int node = observation.node();
                Vec3 sight = track.sight(observation);
                row.of(track.rangeErrorM(observation) - track.biasM(observation))
                        .by(at.of(node, PLACE), sight.x())
                        .by(at.of(node, PLACE + 1), sight.y())
                        .by(at.of(node, UP), sight.z())
                        .by(at.of(node, CLOCK), -1)
                        .by(at.common(CLOCK_OFFSET + observation.clock()), -1)
                        .by(at.bias(s), -1);
                Mixture law = blurM > 0 ? observation.rangeLaw().blurred(blurM) : law(track, observation, sight);
                equations.add(row, law.misfit(row.value()), observation.weight());
            }
        }
    }

    /** The law of a range's error, given how its rate fits: a reflection comes from another direction. */
    public static Mixture law(CandidateTrack track, Observation observation, Vec3 sight) {
        if (observation.rateWeight() == 0
                || Math.abs(track.problem()
                                .nodes()
                                .get(observation.node())
                                .motion()
                                .speedMps())
                        < TELLING_SPEED_MPS) {
            return observation.rangeLaw();
        }
        double z = track.rateErrorMps(observation, sight)
                / (3 * observation.rateLaw().sigma());
        return observation.rangeLaw().withOdds(UNFITTING_ODDS + (FITTING_ODDS - UNFITTING_ODDS) / (1 + z * z * z * z));
    }
}
