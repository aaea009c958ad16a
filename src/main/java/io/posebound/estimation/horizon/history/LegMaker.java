package io.posebound.estimation.horizon.history;

import io.posebound.estimation.Settings;
import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.geo.Vec3;
import io.posebound.odometry.MotionStep;
import org.jspecify.annotations.Nullable;

/**
 * Turns the odometer's steps into legs. Wheels that read zero may creep or be carried, and a gyro may be held or set to
 * zero at rest. So a stop is as still as the satellites see it, or else as the wheels' threshold bounds it, and its yaw
 * rate is never taken for the bias.
 */
final class LegMaker {
    /** A bound on what lasts for a whole stop is taken as three standard deviations. */
    private static final double BOUND_SIGMAS = 3;

    /** Creeping that nothing measures is taken to keep its speed for up to this long. */
    private static final double LONGEST_CREEP_S = 120;

    /** How sharply a vehicle turns while it creeps, as a standard deviation. */
    private static final double CREEP_TURN_RAD_PER_M = 0.1;

    /** A mean speed below this is the error of the satellites' velocity, and no motion. */
    private static final double STILL_MPS = 0.04;

    private static final double MEAN_OF_S = 4;

    /** The errors of the satellites' velocity last this long. */
    private static final double VELOCITY_MEMORY_S = 4;

    private static final double POOREST_SIGMA_MPS = 0.25;
    private static final double STILL_M2_PER_S = 0.002;

    /** Bumps, banking and the tyres' flex, which no reading shows. */
    private static final double ROAD_M2_PER_M = 1e-4;

    private static final double ROAD_RAD2_PER_M = 4e-8;
    private static final double CORNER_RAD2_PER_RAD = 2e-5;

    private final Settings settings;
    private double restS;
    private double unmeasuredS;
    private double restTurnRad;
    private Vec3 meanMps = Vec3.ZERO;

    LegMaker(Settings settings) {
        this.settings = settings;
    }

    /** A leg that ends at {@code epoch}, {@code doubtfulM} into a run whose direction is not known. */
    Leg of(MotionStep step, @Nullable Epoch epoch, double doubtfulM) {
        if (step.stopped()) {
            return atRest(step, epoch);
        }
        restS = 0;
        unmeasuredS = 0;
        meanMps = Vec3.ZERO;
        MotionStep.Errors errors = step.errors();
        double pathM = step.pathM();
        boolean fromWheels = settings.odometry().yawFromWheels();
        // A gyro that is held at rest has no bias there.
        double heldRad = errors.creepM() > 0 ? settings.vehicle().gyroBiasRadS() * step.durationS() / BOUND_SIGMAS : 0;
        double unseenRad =
                fromWheels ? CREEP_TURN_RAD_PER_M * errors.creepM() + (step.ambiguous() ? step.sweepRad() : 0) : 0;
        return new Leg(
                step.durationS(),
                step.durationS(),
                new Planar(step.forwardM(), step.leftM()),
                step.turnRad(),
                Math.copySign(pathM, step.forwardM()),
                pathM,
                step.sweepRad(),
                Vec3.ZERO,
                new Leg.Variances(
                        errors.distanceVarianceM2()
                                + ROAD_M2_PER_M * pathM
                                + square(errors.gapM())
                                + square(errors.creepM() / 2),
                        ROAD_M2_PER_M * pathM
                                + square(errors.slipM() / 2)
                                + square(pathM * Math.min(1, errors.gapRad())),
                        errors.turnVarianceRad2()
                                + ROAD_RAD2_PER_M * pathM
                                + CORNER_RAD2_PER_RAD * step.sweepRad()
                                + square(errors.gapRad())
                                + square(heldRad)
                                + square(unseenRad),
                        step.ambiguous() ? square(2 / BOUND_SIGMAS) * pathM * (2 * doubtfulM + pathM) : 0,
                        0,
                        0));
    }

    private Leg atRest(MotionStep step, @Nullable Epoch epoch) {
        double dt = step.durationS();
        double creepMps = dt > 0 ? step.errors().creepM() / dt / BOUND_SIGMAS : 0;
        Velocity seen = epoch == null ? null : better(epoch.meanVelocity(), epoch.velocity());
        double creepM2 = steady(creepMps, seen == null ? unmeasuredS : restS, dt);
        Vec3 drift = Vec3.ZERO;
        double driftM2 = 0;
        double movingMps = creepMps;
        if (seen == null) {
            unmeasuredS += dt;
        } else {
            unmeasuredS = Math.max(0, unmeasuredS - MEAN_OF_S * dt);
            meanMps = meanMps.plus(seen.ecefMps().minus(meanMps).times(Math.min(1, dt / MEAN_OF_S)));
            double noise = square(Math.max(STILL_MPS, seen.sigmaMps() / 2));
            double moving = 1 - Math.exp(-square(meanMps.dot(meanMps) / (2 * noise)));
            drift = seen.ecefMps().times(moving * dt);
            driftM2 = (STILL_M2_PER_S + VELOCITY_MEMORY_S * (moving + 0.25) * square(seen.sigmaMps())) * dt;
            movingMps = moving * meanMps.norm();
        }
        restTurnRad = (restS == 0 ? 0 : restTurnRad * Math.exp(-dt / MEAN_OF_S)) + step.turnRad();
        boolean turning = Math.abs(restTurnRad) / MEAN_OF_S
                > settings.vehicle().gyroBiasRadS()
                        + settings.odometry().gyroNoiseRadS()
                        + settings.odometry().resolution().yawRateRadS();
        double unseenRadS = CREEP_TURN_RAD_PER_M * movingMps;
        if (step.sweepRad() > 0) {
            unseenRadS = Math.min(
                    unseenRadS,
                    Math.abs(restTurnRad) / MEAN_OF_S + settings.vehicle().gyroBiasRadS() / BOUND_SIGMAS);
        }
        double turnRad2 = steady(unseenRadS, seen == null ? unmeasuredS : Math.min(restS, 10), dt);
        restS += dt;
        return new Leg(
                dt,
                turning ? dt : 0,
                Planar.ZERO,
                turning ? step.turnRad() : 0,
                0,
                0,
                0,
                drift,
                new Leg.Variances(
                        seen == null ? creepM2 : 0,
                        0,
                        turning ? step.errors().turnVarianceRad2() + square(unseenRadS * MEAN_OF_S) : turnRad2,
                        0,
                        driftM2,
                        seen == null ? 0 : creepM2));
    }

    /** By how much the variance of a sum grows in {@code dt}, when its steady rate has been unknown for a while. */
    private static double steady(double sigmaRate, double soFarS, double dt) {
        return square(sigmaRate) * dt * (2 * Math.min(soFarS, LONGEST_CREEP_S) + dt);
    }

    private static @Nullable Velocity better(@Nullable Velocity ofPhases, @Nullable Velocity ofRates) {
        if (ofPhases != null && ofPhases.agreeing() > 5.5 && ofPhases.sigmaMps() < POOREST_SIGMA_MPS) {
            return ofPhases;
        }
        return ofRates != null && ofRates.agreeing() > 3.5 && ofRates.sigmaMps() < POOREST_SIGMA_MPS ? ofRates : null;
    }

    private static double square(double x) {
        return x * x;
    }
}
