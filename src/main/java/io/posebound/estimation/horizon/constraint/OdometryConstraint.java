package io.posebound.estimation.horizon.constraint;

import static io.posebound.estimation.horizon.track.Unknowns.GYRO_BIAS;
import static io.posebound.estimation.horizon.track.Unknowns.GYRO_SCALE;
import static io.posebound.estimation.horizon.track.Unknowns.HEADING;
import static io.posebound.estimation.horizon.track.Unknowns.LAG;
import static io.posebound.estimation.horizon.track.Unknowns.LEVER;
import static io.posebound.estimation.horizon.track.Unknowns.PLACE;
import static io.posebound.estimation.horizon.track.Unknowns.SLOPE;
import static io.posebound.estimation.horizon.track.Unknowns.UP;
import static io.posebound.estimation.horizon.track.Unknowns.YAW_PER_METRE;

import io.posebound.estimation.horizon.algebra.NormalEquations;
import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.PlanarRow;
import io.posebound.estimation.horizon.algebra.Row;
import io.posebound.estimation.horizon.history.Leg;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Problem;
import io.posebound.estimation.horizon.track.Unknowns;
import io.posebound.odometry.OdometryErrors;

/**
 * Ties each node b to the one before it, a. With positions p and heading vectors z as complex numbers:
 *
 * <pre>
 * z_b = z_a · e^(i · true turn)
 * p_b = p_a + ½ (z_a + z_b · e^(−i · turn as read)) · chord + (z_b − z_a) · lever + lag · (z_b v_b − z_a v_a) + drift
 * up_b = up_a + ½ (slope_a + slope_b) · way
 * </pre>
 *
 * Scale, bias and slope wander from node to node.
 */
public final class OdometryConstraint implements Constraint {
    /** A road keeps its slope for about this far. */
    private static final double SLOPE_MEMORY_M = 150;

    /** Past this, a doubt about a turn is no longer small enough to lie across the heading alone. */
    private static final double SMALL_TURN_RAD2 = 0.01;

    /** While the heading is unknown, so is the effect of the bias; it is taken to last this long. */
    private static final double UNKNOWN_BIAS_S = 30;

    /** These keep the equations well conditioned. */
    private static final double LEAST_M2 = 1e-5;

    private static final double LEAST_RAD2 = 1e-10;
    private static final double LEAST_BIAS2 = 1e-14;

    @Override
    public void addTo(NormalEquations equations, CandidateTrack track, double blurM) {
        for (int node = 1; node < track.problem().unknowns().nodes(); node++) {
            addTurn(equations, track, node);
            addMove(equations, track, node);
            addClimb(equations, track, node);
        }
    }

    private static void addTurn(NormalEquations equations, CandidateTrack track, int b) {
        Unknowns at = track.problem().unknowns();
        OdometryErrors model = track.problem().settings().odometry();
        Leg leg = track.problem().nodes().get(b).leg();
        Planar turn = Planar.turn(track.turnRad(b));
        Planar turned = track.pair(b - 1, HEADING).times(turn);
        PlanarRow error = new PlanarRow()
                .of(track.pair(b, HEADING).minus(turned))
                .byPair(at.of(b, HEADING), Planar.ONE)
                .byPair(at.of(b - 1, HEADING), turn.times(-1))
                .by(at.of(b - 1, GYRO_BIAS), turned.left().times(leg.turningS()))
                .by(at.common(GYRO_SCALE), turned.left().times(-leg.turnRad()))
                .by(at.common(YAW_PER_METRE), turned.left().times(leg.wayM()));
        double across = LEAST_RAD2 + Math.min(1, leg.variances().turnRad2());
        double along = LEAST_RAD2
                + (Bounds.variance(model.scaleWander()) / 1000
                                + Math.pow(model.slopeShortening() / 3, 2) / (2 * SLOPE_MEMORY_M))
                        * leg.pathM();
        if (!track.knowsHeading()) {
            across += Bounds.variance(track.problem().settings().vehicle().gyroBiasRadS())
                    * UNKNOWN_BIAS_S
                    * leg.turningS();
        }
        boolean round = !track.knowsHeading() || across > SMALL_TURN_RAD2;
        equations.addGaussian(error, turned.unit(), round ? along + across : along, across);
        equations.addGaussian(
                new Row()
                        .of(track.get(b, GYRO_BIAS) - track.get(b - 1, GYRO_BIAS))
                        .by(at.of(b, GYRO_BIAS), 1)
                        .by(at.of(b - 1, GYRO_BIAS), -1),
                LEAST_BIAS2 + Bounds.variance(model.biasWanderRadS()) * leg.durationS() / 60);
    }

    private static void addMove(NormalEquations equations, CandidateTrack track, int b) {
        Problem problem = track.problem();
        Unknowns at = problem.unknowns();
        Leg leg = problem.nodes().get(b).leg();
        Planar from = track.pair(b - 1, HEADING);
        Planar to = track.pair(b, HEADING);
        double fromMps = problem.nodes().get(b - 1).motion().speedMps();
        double toMps = problem.nodes().get(b).motion().speedMps();
        Planar half = leg.chordM().times(0.5);
        Planar byFrom = half.minus(track.leverM()).minus(new Planar(track.common(LAG) * fromMps, 0));
        Planar byTo = half.times(Planar.turn(-leg.turnRad()))
                .plus(track.leverM())
                .plus(new Planar(track.common(LAG) * toMps, 0));
        Planar moved = from.times(byFrom)
                .plus(to.times(byTo))
                .plus(Planar.of(problem.frame().directionFromEcef(leg.driftEcef())));
        PlanarRow error = new PlanarRow()
                .of(track.pair(b, PLACE).minus(track.pair(b - 1, PLACE)).minus(moved))
                .byPair(at.of(b, PLACE), Planar.ONE)
                .byPair(at.of(b - 1, PLACE), Planar.ONE.times(-1))
                .byPair(at.of(b - 1, HEADING), byFrom.times(-1))
                .byPair(at.of(b, HEADING), byTo.times(-1))
                .byPair(at.common(LEVER), from.minus(to))
                .by(at.common(LAG), from.times(fromMps).minus(to.times(toMps)));
        Leg.Variances v = leg.variances();
        double along = LEAST_M2 + v.driftM2() + v.alongM2() + v.directionM2();
        double across = LEAST_M2 + v.driftM2() + v.acrossM2();
        // On a bend, or with no heading, either error may lie in any direction.
        double mixed = track.knowsHeading() ? Math.min(1, leg.sweepRad() * leg.sweepRad() / 3 + v.turnRad2()) : 1;
        equations.addGaussian(
                error, from.times(leg.chordM().unit()).unit(), along + mixed * across, across + mixed * along);
    }

    private static void addClimb(NormalEquations equations, CandidateTrack track, int b) {
        Unknowns at = track.problem().unknowns();
        Leg leg = track.problem().nodes().get(b).leg();
        double variance = Bounds.slopeVariance(track.problem().settings().odometry());
        double kept = Math.exp(-leg.pathM() / SLOPE_MEMORY_M);
        double change = variance * (1 - kept * kept);
        equations.addGaussian(
                new Row()
                        .of(track.get(b, SLOPE) - kept * track.get(b - 1, SLOPE))
                        .by(at.of(b, SLOPE), 1)
                        .by(at.of(b - 1, SLOPE), -kept),
                LEAST_RAD2 + change);
        double halfM = leg.wayM() / 2;
        Leg.Variances v = leg.variances();
        double unseenM2 =
                v.alongM2() + v.directionM2() + v.driftM2() + leg.driftEcef().dot(leg.driftEcef());
        equations.addGaussian(
                new Row()
                        .of(track.get(b, UP)
                                - track.get(b - 1, UP)
                                - halfM * (track.get(b, SLOPE) + track.get(b - 1, SLOPE)))
                        .by(at.of(b, UP), 1)
                        .by(at.of(b - 1, UP), -1)
                        .by(at.of(b, SLOPE), -halfM)
                        .by(at.of(b - 1, SLOPE), -halfM),
                LEAST_M2 + change * leg.pathM() * leg.pathM() / 12 + 10 * variance * unseenM2);
    }
}
