package io.posebound.estimation.horizon.constraint;

import static io.posebound.estimation.horizon.track.Unknowns.GYRO_BIAS;
import static io.posebound.estimation.horizon.track.Unknowns.GYRO_SCALE;
import static io.posebound.estimation.horizon.track.Unknowns.HEADING;
import static io.posebound.estimation.horizon.track.Unknowns.LAG;
import static io.posebound.estimation.horizon.track.Unknowns.LEVER;
import static io.posebound.estimation.horizon.track.Unknowns.SHIFT;
import static io.posebound.estimation.horizon.track.Unknowns.SLOPE;
import static io.posebound.estimation.horizon.track.Unknowns.YAW_PER_METRE;

import io.posebound.estimation.horizon.algebra.NormalEquations;
import io.posebound.estimation.horizon.algebra.Row;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Problem;
import io.posebound.estimation.horizon.track.Unknowns;
import io.posebound.odometry.OdometryErrors;
import io.posebound.odometry.Vehicle;

/**
 * What is known before any drive: each steady error of the sensors is zero, within its stated bound, and
 *
 * <pre>|heading vector| = 1 + the speed's scale error</pre>
 *
 * While no heading is known, that vector is zero on average instead.
 */
public final class SensorConstraint implements Constraint {
    /** A vehicle's own filters delay its signals, on top of the doubt about the stamps. */
    private static final double FILTER_SIGMA_S = 0.08;

    @Override
    public void addTo(NormalEquations equations, CandidateTrack track, double blurM) {
        Problem problem = track.problem();
        Unknowns at = problem.unknowns();
        Vehicle vehicle = problem.settings().vehicle();
        OdometryErrors model = problem.settings().odometry();
        double shiftM2 = Bounds.variance(
                        problem.isCorrected() ? problem.settings().datum().errorM() : 0)
                + Math.pow(problem.law().shiftSigmaM(), 2);
        zero(equations, track, at.of(0, GYRO_BIAS), Bounds.variance(vehicle.gyroBiasRadS()));
        zero(equations, track, at.of(0, SLOPE), Bounds.slopeVariance(model));
        zero(equations, track, at.common(GYRO_SCALE), Bounds.variance(model.gyroScaleError()));
        zero(equations, track, at.common(YAW_PER_METRE), Bounds.variance(model.yawPerMetreRad()));
        zero(
                equations,
                track,
                at.common(LAG),
                Bounds.variance(problem.horizon().newestEpoch().timeErrorS()) + FILTER_SIGMA_S * FILTER_SIGMA_S);
        zero(
                equations,
                track,
                at.common(LEVER),
                Bounds.variance(vehicle.antennaErrorM().x()));
        zero(
                equations,
                track,
                at.common(LEVER + 1),
                Bounds.variance(vehicle.antennaErrorM().y()));
        zero(equations, track, at.common(SHIFT), shiftM2);
        zero(equations, track, at.common(SHIFT + 1), shiftM2);
        zero(equations, track, at.common(SHIFT + 2), 4 * shiftM2);

        // A doubt about the heading runs along a circle, whose bend shows as a doubt about the length.
        double bend = track.knowsHeading() ? 2 * Math.pow(track.headingSigmaRad(), 2) : 0;
        double scaleVariance =
                Bounds.variance(vehicle.speedScaleError()) + Math.pow(model.slopeShortening() / 3, 2) + bend * bend;
        for (int node = 0; node < at.nodes(); node++) {
            // All nodes have the one scale, so each takes its share of the statement.
            if (track.knowsHeading() && track.pair(node, HEADING).norm() > 0.5) {
                equations.addGaussian(track.speedScale(node), scaleVariance * at.nodes());
            } else {
                zero(equations, track, at.of(node, HEADING), at.nodes());
                zero(equations, track, at.of(node, HEADING + 1), at.nodes());
            }
        }
    }

    private static void zero(NormalEquations equations, CandidateTrack track, int index, double variance) {
        equations.addGaussian(new Row().of(track.values()[index]).by(index, 1), variance);
    }
}
