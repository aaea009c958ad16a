package io.posebound.estimation.horizon.constraint;

import static io.posebound.estimation.horizon.track.Unknowns.CLOCK_DRIFT;
import static io.posebound.estimation.horizon.track.Unknowns.HEADING;
import static io.posebound.estimation.horizon.track.Unknowns.LAG;
import static io.posebound.estimation.horizon.track.Unknowns.LEVER;
import static io.posebound.estimation.horizon.track.Unknowns.SLOPE;
import static io.posebound.estimation.horizon.track.Unknowns.VELOCITY;

import io.posebound.estimation.horizon.algebra.NormalEquations;
import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.PlanarRow;
import io.posebound.estimation.horizon.algebra.Row;
import io.posebound.estimation.horizon.history.Motion;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Observation;
import io.posebound.estimation.horizon.track.Problem;
import io.posebound.estimation.horizon.track.Unknowns;
import io.posebound.geo.Vec3;
import io.posebound.odometry.OdometryErrors;

/**
 * Doppler, which gives heading and speed:
 *
 * <pre>
 * rate = sight · (satellite's velocity − antenna's velocity) + clock drift + error
 * antenna's velocity = heading vector · (speed + i · yaw rate · lever + lag · acceleration) + error of the readings
 * </pre>
 */
public final class RateConstraint implements Constraint {
    /** The blur of a rate for each metre of blur of a range. */
    private static final double BLUR_PER_S = 0.15;

    /** The antenna sways on the suspension. */
    private static final double SWAY_MPS = 0.04;

    /** What is left of the lag, in seconds, and of the tyres' slip, as a share of the speed. */
    private static final double JITTER_S = 0.04;

    private static final double SLIP = 0.003;

    @Override
    public void addTo(NormalEquations equations, CandidateTrack track, double blurM) {
        Problem problem = track.problem();
        Unknowns at = problem.unknowns();
        Row row = new Row();
        for (int node = 0; node < at.nodes(); node++) {
            double speedMps = problem.nodes().get(node).motion().speedMps();
            double weight = 0;
            for (Observation observation : problem.byNode().get(node)) {
                if (observation.rateWeight() > 0) {
                    Vec3 sight = track.sight(observation);
                    row.of(track.rateErrorMps(observation, sight))
                            .by(at.of(node, VELOCITY), sight.x())
                            .by(at.of(node, VELOCITY + 1), sight.y())
                            .by(at.of(node, SLOPE), sight.z() * speedMps)
                            .by(at.of(node, CLOCK_DRIFT), -1);
                    equations.add(
                            row,
                            observation.rateLaw().blurred(BLUR_PER_S * blurM).misfit(row.value()),
                            observation.rateWeight());
                    weight = Math.max(weight, observation.rateWeight());
                }
            }
            if (weight > 0) {
                addReadings(equations, track, node, weight);
            }
        }
    }

    private static void addReadings(NormalEquations equations, CandidateTrack track, int node, double weight) {
        Unknowns at = track.problem().unknowns();
        Motion motion = track.problem().nodes().get(node).motion();
        Planar heading = track.pair(node, HEADING);
        PlanarRow error = new PlanarRow()
                .of(track.pair(node, VELOCITY).minus(heading.times(track.bodyVelocity(node))))
                .byPair(at.of(node, VELOCITY), Planar.ONE)
                .byPair(at.of(node, HEADING), track.bodyVelocity(node).times(-1))
                .byPair(at.common(LEVER), heading.left().times(-motion.yawRateRadS()))
                .by(at.common(LAG), heading.times(track.bodyAcceleration(node)).times(-1));
        Planar variances =
                variances(motion, track.problem().settings().odometry()).times(1 / weight);
        double round = track.knowsHeading() ? 0 : Math.max(variances.x(), variances.y());
        equations.addGaussian(error, heading.unit(), Math.max(round, variances.x()), Math.max(round, variances.y()));
    }

    /** Of the velocity that the readings give, forward and left. */
    public static Planar variances(Motion motion, OdometryErrors model) {
        double speedMps = motion.speedMps();
        double both = SWAY_MPS * SWAY_MPS + Math.pow(SLIP * speedMps, 2);
        return new Planar(
                both
                        + Math.pow(model.speedNoiseMps(), 2)
                        + Math.pow(model.resolution().speedMps(), 2) / 12
                        + Math.pow(JITTER_S * motion.accelerationMps2(), 2),
                both + Bounds.variance(model.corneringSlipRad() * speedMps * speedMps * motion.yawRateRadS()));
    }
}
