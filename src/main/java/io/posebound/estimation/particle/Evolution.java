package io.posebound.estimation.particle;

import io.posebound.geo.Vec3;
import io.posebound.odometry.Vehicle;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Line 2 of Algorithm 1: equation 1 with noise. Gyro bias and speed scale are states that wander within the bounds that
 * the user states. The noise is well above the sensors' own, or resampling would soon leave copies of one particle.
 */
final class Evolution {
    private static final double POSITION_M_PER_ROOT_M = 0.08;
    private static final double POSITION_M_PER_ROOT_S = 0.03;
    private static final double YAW_RAD_PER_ROOT_M = Math.toRadians(0.15);

    /** The time in which a sensor error can wander from zero to its bound. */
    private static final double WANDER_S = 200;

    /** The share of particles that leave a stop in reverse, when the odometry has no sign. */
    private static final double REVERSING_SHARE = 0.1;

    private final Vehicle vehicle;
    private final SplittableRandom random;

    Evolution(Vehicle vehicle, SplittableRandom random) {
        this.vehicle = vehicle;
        this.random = random;
    }

    /** Draws the states of which a first fix says nothing. */
    void scatter(Particle particle) {
        particle.yawRad = random.nextDouble(-Math.PI, Math.PI);
        particle.gyroBiasRadS = vehicle.gyroBiasRadS() * random.nextDouble(-1, 1);
        particle.speedScale = vehicle.speedScaleError() * random.nextDouble(-1, 1);
        particle.reversing = random.nextDouble() < REVERSING_SHARE;
    }

    void move(List<Particle> particles, Waypoint from, Waypoint to) {
        Vec3 chordM = from.locate(to, Vec3.ZERO);
        double dt = to.timeS() - from.timeS();
        double rootM = Math.sqrt(chordM.norm());
        double positionSigmaM = POSITION_M_PER_ROOT_M * rootM + POSITION_M_PER_ROOT_S * Math.sqrt(dt);
        double wander = Math.sqrt(dt / WANDER_S);
        for (Particle particle : particles) {
            if (to.stopped()) {
                particle.reversing = random.nextDouble() < REVERSING_SHARE;
            }
            double sign = to.ambiguous() && particle.reversing ? -1 : 1;
            Vec3 movedM = particle.toWorld(chordM).times(sign * (1 + particle.speedScale));
            particle.eastM += movedM.x() + positionSigmaM * random.nextGaussian();
            particle.northM += movedM.y() + positionSigmaM * random.nextGaussian();
            if (!to.stopped()) {
                particle.yawRad += to.yawRad()
                        - from.yawRad()
                        - particle.gyroBiasRadS * dt
                        + YAW_RAD_PER_ROOT_M * rootM * random.nextGaussian();
            }
            particle.gyroBiasRadS = wandered(particle.gyroBiasRadS, vehicle.gyroBiasRadS(), wander);
            particle.speedScale = wandered(particle.speedScale, vehicle.speedScaleError(), wander);
        }
    }

    private double wandered(double value, double bound, double share) {
        return Math.max(-bound, Math.min(bound, value + bound * share * random.nextGaussian()));
    }
}
