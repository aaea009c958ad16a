package io.posebound.estimation.paper;

import io.posebound.estimation.Risk;
import io.posebound.estimation.Settings;
import io.posebound.interval.Box;
import io.posebound.interval.Interval;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.MotionStep;
import io.posebound.odometry.Odometer;
import io.posebound.odometry.OdometryErrors;
import java.util.ArrayList;
import java.util.List;

/**
 * A horizon's odometry as a chain of enclosed steps, with a node at each position. Step i leads from node i to node
 * i + 1, and the last node is the present.
 *
 * @param spanM the length driven
 */
record PoseChain(List<Step> steps, List<Anchor> anchors, double spanM) {
    /** Steps grow longer on a long track, to keep their number near this. */
    private static final int USUAL_MOST_STEPS = 24;

    private static final double STEP_M = 12;
    private static final double STEP_RAD = 0.5;
    private static final double STEP_S = 4;

    /** Sums of noise that a step bounds: distance, turn, and the largest turn on the way, which counts twice. */
    private static final int NOISE_BOUNDS_A_STEP = 4;

    /** The motion in forward, left and up of the body frame at the start of a step, and its turn. */
    record Step(Box motion, Interval turnRad) {}

    /**
     * A position box at a node.
     *
     * @param arm from the reference point at the node to the antenna at the true time of the epoch, in the body frame
     */
    record Anchor(int node, Box antenna, Box arm) {}

    /** With {@code grouped} false there is a step for each sample, as in the paper. */
    static PoseChain of(Horizon.Usable horizon, Settings settings, double noiseRisk, boolean grouped) {
        List<MotionSample> samples = horizon.samples();
        double stretch = grouped ? stretch(samples, horizon.positions().get(0).timeS()) : 0;
        LeverArm arm =
                new LeverArm(settings.vehicle().antennaM(), settings.odometry().slope());
        Odometer odometer = new Odometer(settings.odometry());
        List<MotionStep> steps = new ArrayList<>();
        List<Anchor> anchors = new ArrayList<>();
        int next = 0;
        for (Fix.Position position : horizon.positions()) {
            for (; next < samples.size() && samples.get(next).timeS() <= position.timeS(); next++) {
                odometer.add(samples.get(next));
                if (!anchors.isEmpty()) {
                    cutIfLong(odometer, samples.get(next), stretch, steps);
                }
            }
            if (!anchors.isEmpty()) {
                steps.add(odometer.until(position.timeS()));
            }
            MotionSample before = samples.get(next - 1);
            odometer.startAt(position.timeS());
            odometer.add(before);
            anchors.add(new Anchor(steps.size(), position.box(), arm.inBody(driftM(position, before, arm, settings))));
        }
        for (MotionSample sample : samples.subList(next, samples.size())) {
            odometer.add(sample);
            cutIfLong(odometer, sample, stretch, steps);
        }
        steps.add(odometer.cut());
        double sigmas = Risk.sigmas(noiseRisk / (NOISE_BOUNDS_A_STEP * steps.size()));
        return new PoseChain(
                steps.stream().map(step -> enclose(step, settings, sigmas)).toList(),
                anchors,
                steps.stream().mapToDouble(MotionStep::pathM).sum());
    }

    private static void cutIfLong(Odometer odometer, MotionSample last, double stretch, List<MotionStep> steps) {
        MotionStep step = odometer.until(last.timeS());
        if (length(step.pathM(), step.sweepRad(), step.durationS()) > stretch) {
            steps.add(odometer.cut());
        }
    }

    /** In usual steps. */
    private static double length(double pathM, double sweepRad, double durationS) {
        return Math.max(pathM / STEP_M, Math.max(sweepRad / STEP_RAD, durationS / STEP_S));
    }

    private static double stretch(List<MotionSample> samples, double fromS) {
        double length = 0;
        for (int i = 1; i < samples.size(); i++) {
            MotionSample sample = samples.get(i);
            double dt = sample.timeS() < fromS
                    ? 0
                    : sample.timeS() - samples.get(i - 1).timeS();
            length += length(Math.abs(sample.speedMps()) * dt, Math.abs(sample.yawRateRadS()) * dt, dt);
        }
        return Math.max(1, length / USUAL_MOST_STEPS);
    }

    /** How far the antenna can move within the error of the epoch's time. */
    private static double driftM(Fix.Position position, MotionSample before, LeverArm arm, Settings settings) {
        OdometryErrors errors = settings.odometry();
        double unseenS = position.timeS() - before.timeS() + before.speedAgeS() + position.timeErrorS();
        double speedMps = Math.abs(before.speedMps()) * (1 + settings.vehicle().speedScaleError())
                + errors.speedThresholdMps()
                + errors.accelerationMps2() * unseenS;
        double turnRadS = Math.abs(before.yawRateRadS()) + errors.yawAccelerationRadS2() * unseenS;
        return position.timeErrorS() * (speedMps + turnRadS * arm.lengthM());
    }

    private static Step enclose(MotionStep step, Settings settings, double sigmas) {
        MotionStep.Enclosure m = step.enclose(Calibration.stated(settings.vehicle()), settings.odometry(), sigmas);
        double reachM = Math.max(-m.forwardLoM(), m.forwardHiM()) + Math.max(-m.leftLoM(), m.leftHiM());
        double climbM = settings.odometry().slope()
                * Math.max(reachM, step.pathM() + step.errors().gapM());
        return new Step(
                Box.of(m.forwardLoM(), m.forwardHiM(), m.leftLoM(), m.leftHiM(), -climbM, climbM),
                Interval.of(m.turnLoRad(), m.turnHiRad()));
    }
}
