package io.posebound.estimation.horizon.track;

import static io.posebound.estimation.horizon.track.Unknowns.CLOCK;
import static io.posebound.estimation.horizon.track.Unknowns.CLOCK_DRIFT;
import static io.posebound.estimation.horizon.track.Unknowns.CLOCK_OFFSET;
import static io.posebound.estimation.horizon.track.Unknowns.COMMON;
import static io.posebound.estimation.horizon.track.Unknowns.GYRO_BIAS;
import static io.posebound.estimation.horizon.track.Unknowns.GYRO_SCALE;
import static io.posebound.estimation.horizon.track.Unknowns.HEADING;
import static io.posebound.estimation.horizon.track.Unknowns.LAG;
import static io.posebound.estimation.horizon.track.Unknowns.LEVER;
import static io.posebound.estimation.horizon.track.Unknowns.PER_NODE;
import static io.posebound.estimation.horizon.track.Unknowns.PLACE;
import static io.posebound.estimation.horizon.track.Unknowns.SHIFT;
import static io.posebound.estimation.horizon.track.Unknowns.SLOPE;
import static io.posebound.estimation.horizon.track.Unknowns.UP;
import static io.posebound.estimation.horizon.track.Unknowns.VELOCITY;
import static io.posebound.estimation.horizon.track.Unknowns.YAW_PER_METRE;

import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.PlanarRow;
import io.posebound.estimation.horizon.algebra.Row;
import io.posebound.estimation.horizon.history.Leg;
import io.posebound.estimation.horizon.history.Motion;
import io.posebound.geo.Vec3;

/** A value for each unknown of a problem, and what follows from them. A fit changes it in place. */
public final class CandidateTrack {
    private final Problem problem;
    private final Unknowns unknowns;
    private final double[] values;
    private double headingSigmaRad = Double.POSITIVE_INFINITY;

    /** All zero, with no heading. */
    public CandidateTrack(Problem problem) {
        this.problem = problem;
        this.unknowns = problem.unknowns();
        this.values = new double[unknowns.size()];
    }

    public Problem problem() {
        return problem;
    }

    public double[] values() {
        return values;
    }

    /** Until it is known, the heading vector is free, so that no guess of it can mislead the fit. */
    public boolean knowsHeading() {
        return Double.isFinite(headingSigmaRad);
    }

    public double headingSigmaRad() {
        return headingSigmaRad;
    }

    public void setHeadingSigmaRad(double sigmaRad) {
        headingSigmaRad = sigmaRad;
    }

    public double get(int node, int unknown) {
        return values[unknowns.of(node, unknown)];
    }

    public void set(int node, int unknown, double value) {
        values[unknowns.of(node, unknown)] = value;
    }

    public Planar pair(int node, int unknown) {
        return new Planar(get(node, unknown), get(node, unknown + 1));
    }

    public void set(int node, int unknown, Planar value) {
        set(node, unknown, value.x());
        set(node, unknown + 1, value.y());
    }

    public double common(int unknown) {
        return values[unknowns.common(unknown)];
    }

    public Vec3 antenna(int node) {
        return new Vec3(get(node, PLACE), get(node, PLACE + 1), get(node, UP));
    }

    /** From the reference point to the antenna, in the body frame. */
    public Planar leverM() {
        return Planar.of(problem.settings().vehicle().antennaM()).plus(new Planar(common(LEVER), common(LEVER + 1)));
    }

    public Row trueAntennaUp(int node, double plusM) {
        return new Row()
                .of(get(node, UP) + common(SHIFT + 2) + plusM)
                .by(unknowns.of(node, UP), 1)
                .by(unknowns.common(SHIFT + 2), 1);
    }

    /** The true place of the reference point. */
    public PlanarRow reference(int node) {
        Planar heading = pair(node, HEADING);
        return trueAntenna(node, heading.times(leverM()))
                .byPair(unknowns.of(node, HEADING), leverM().times(-1))
                .byPair(unknowns.common(LEVER), heading.times(-1));
    }

    public Row referenceUp(int node) {
        return trueAntennaUp(node, -problem.settings().vehicle().antennaM().z());
    }

    /** The direction of travel when going forwards; it needs a known heading. */
    public Row yaw(int node) {
        Planar heading = pair(node, HEADING);
        Planar across = heading.left().times(1 / Math.max(0.01, heading.dot(heading)));
        double rateRadS = problem.nodes().get(node).motion().yawRateRadS();
        return new Row()
                .of(heading.angleRad() + rateRadS * common(LAG))
                .by(unknowns.of(node, HEADING), across.x())
                .by(unknowns.of(node, HEADING + 1), across.y())
                .by(unknowns.common(LAG), rateRadS);
    }

    /** What the true speed is more than the reading, as a share of it; it needs a known heading. */
    public Row speedScale(int node) {
        Planar heading = pair(node, HEADING);
        return new Row()
                .of(heading.norm() - 1)
                .by(unknowns.of(node, HEADING), heading.unit().x())
                .by(unknowns.of(node, HEADING + 1), heading.unit().y());
    }

    /** The true turn over the leg that ends at a node. */
    public double turnRad(int node) {
        Leg leg = problem.nodes().get(node).leg();
        return leg.turnRad() * (1 + common(GYRO_SCALE))
                - get(node - 1, GYRO_BIAS) * leg.turningS()
                - common(YAW_PER_METRE) * leg.wayM();
    }

    /** The antenna's velocity in the body frame, as read at the instant of the epoch. */
    public Planar bodyVelocity(int node) {
        Motion motion = problem.nodes().get(node).motion();
        return motion.velocityAt(leverM()).plus(bodyAcceleration(node).times(common(LAG)));
    }

    public Planar bodyAcceleration(int node) {
        Motion motion = problem.nodes().get(node).motion();
        return new Planar(motion.accelerationMps2(), motion.speedMps() * motion.yawRateRadS());
    }

    /** The unit vector from the antenna to the satellite. */
    public Vec3 sight(Observation observation) {
        Vec3 line = observation.position().minus(antenna(observation.node()));
        return line.times(1 / line.norm());
    }

    /** How much longer the range is than distance and clock explain; the satellite's bias is still in it. */
    public double rangeErrorM(Observation observation) {
        int node = observation.node();
        return observation.rangeM()
                - observation.position().minus(antenna(node)).norm()
                - get(node, CLOCK)
                - common(CLOCK_OFFSET + observation.clock());
    }

    public double biasM(Observation observation) {
        return values[unknowns.bias(observation.satellite())];
    }

    public double rateErrorMps(Observation observation, Vec3 sight) {
        int node = observation.node();
        double climbMps = get(node, SLOPE) * problem.nodes().get(node).motion().speedMps();
        Vec3 velocity = new Vec3(get(node, VELOCITY), get(node, VELOCITY + 1), climbMps);
        return observation.rateMps() - sight.dot(observation.velocity().minus(velocity)) - get(node, CLOCK_DRIFT);
    }

    /** Takes the values of one node from another track's. */
    public void copyNode(int node, CandidateTrack other, int otherNode) {
        System.arraycopy(other.values, other.unknowns.of(otherNode, 0), values, unknowns.of(node, 0), PER_NODE);
    }

    /** Takes the common values from another track, and the biases of the satellites that both have. */
    public void copyCommon(CandidateTrack other) {
        headingSigmaRad = other.headingSigmaRad;
        System.arraycopy(other.values, other.unknowns.common(0), values, unknowns.common(0), COMMON);
        for (int s = 0; s < unknowns.satellites().size(); s++) {
            int there =
                    other.unknowns.satellites().indexOf(unknowns.satellites().get(s));
            values[unknowns.bias(s)] = there < 0 ? 0 : other.values[other.unknowns.bias(there)];
        }
    }

    public CandidateTrack copy() {
        CandidateTrack copy = new CandidateTrack(problem);
        copy.headingSigmaRad = headingSigmaRad;
        System.arraycopy(values, 0, copy.values, 0, values.length);
        return copy;
    }

    /** The true place of the antenna, less a vector. */
    public PlanarRow trueAntenna(int node, Planar lessM) {
        return new PlanarRow()
                .of(pair(node, PLACE)
                        .plus(new Planar(common(SHIFT), common(SHIFT + 1)))
                        .minus(lessM))
                .byPair(unknowns.of(node, PLACE), Planar.ONE)
                .byPair(unknowns.common(SHIFT), Planar.ONE);
    }
}
