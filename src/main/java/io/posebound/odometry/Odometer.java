package io.posebound.odometry;

import org.jspecify.annotations.Nullable;

/**
 * Integrates samples into a {@link MotionStep} (equation 1, by trapezoids), with bounds on what happens between them.
 * The caller chooses the steps: one a sample, or one for many. Adding a sample allocates nothing.
 */
public final class Odometer {
    /** No vehicle reverses faster than this, so beyond it the sign of the speed is known. */
    public static final double FASTEST_REVERSE_MPS = 8.5;

    /** Bounds the motion before the first sample. */
    private static final double FASTEST_MPS = 70;

    private static final double FASTEST_TURN_RAD_S = 2;

    /** A coarse reading stays on one value, so its rounding error is taken to last this long. */
    private static final double QUANTISATION_MEMORY_S = 0.5;

    /** A pause of more than this many usual periods is a gap, in which only the accelerations are bounded. */
    private static final double GAP_PERIODS = 3;

    private static final double SHORTEST_GAP_S = 0.06;
    private static final double LONGEST_PERIOD_S = 0.12;
    private static final double SMOOTHING = 0.01;

    private final OdometryErrors model;
    private final WheelSlip slip;
    private @Nullable MotionSample last;
    private boolean runsForward;
    private double thresholdMps;
    private double periodS = 0.02;
    private double lastChangeRadS;
    private double gyroVariance;

    private double startS = Double.NaN;
    private double endS = Double.NaN;
    private double forwardM;
    private double leftM;
    private double turnRad;
    private double pathM;
    private double sweepRad;
    private boolean stopped = true;
    private boolean ambiguous;
    private double gapM;
    private double gapRad;
    private double creepM;
    private double slipM;
    private double forwardLagM;
    private double reverseLagM;
    private double distanceVariance;
    private double turnVariance;

    public Odometer(OdometryErrors model) {
        this.model = model;
        this.slip = new WheelSlip(model);
        this.thresholdMps = model.speedThresholdMps();
    }

    /** Adds a sample. One that precedes the start of the step only tells the speed there. */
    public void add(MotionSample sample) {
        if (Double.isNaN(startS)) {
            startS = sample.timeS();
            endS = startS;
        }
        double speedMps = Math.abs(sample.speedMps());
        MotionSample before = last;
        if (before != null && isGap(sample.timeS() - before.timeS())) {
            runsForward = false;
        }
        runsForward = speedMps > FASTEST_REVERSE_MPS || (runsForward && speedMps > 1);
        if (before != null) {
            slip.watch(before, sample);
        }
        if (sample.timeS() > endS) {
            if (before == null) {
                addUnknown(sample.timeS() - endS);
            } else {
                integrate(before, sample, sample.timeS());
            }
            endS = sample.timeS();
        }
        if (before != null && sample.timeS() > before.timeS()) {
            learnNoise(before, sample);
        }
        if (speedMps > 0) {
            // A sensor that has just reported a lower speed has a lower threshold.
            thresholdMps = Math.min(model.speedThresholdMps(), speedMps + 2 * model.speedNoiseMps());
        }
        last = sample;
    }

    /** The time from the start of the step to the last sample; 0 before the first. */
    public double durationS() {
        return Double.isNaN(startS) ? 0 : endS - startS;
    }

    /** The step so far, and starts the next at its end. */
    public MotionStep cut() {
        MotionStep step = until(endS);
        restart(endS);
        return step;
    }

    /** Ends the step at a time between the last sample and {@code next}, which is yet to be added. */
    public MotionStep cutAt(double timeS, MotionSample next) {
        MotionSample before = last;
        if (before != null && timeS > endS) {
            slip.watch(before, next);
            integrate(before, next, timeS);
            endS = timeS;
        }
        return cut();
    }

    /** Starts a step at any time. Samples follow from the last one at or before it, if there is one. */
    public void startAt(double timeS) {
        restart(timeS);
        last = null;
    }

    /** The step so far, carried on from the last sample to {@code timeS} at its speed and yaw rate. */
    public MotionStep until(double timeS) {
        double aheadS = Math.max(0, timeS - endS);
        MotionSample sample = last;
        double speed = sample == null ? 0 : sample.speedMps();
        double rate = sample == null ? 0 : sample.yawRateRadS();
        double blindS = sample == null ? 0 : endS - sample.timeS() + sample.speedAgeS() + aheadS / 2;
        double speedError = sample == null ? FASTEST_MPS : model.accelerationMps2() * blindS + thresholdMps;
        double rateError = sample == null ? FASTEST_TURN_RAD_S : model.yawAccelerationRadS2() * blindS;
        double course = turnRad + rate * aheadS / 2;
        return new MotionStep(
                startS,
                endS + aheadS,
                forwardM + speed * aheadS * Math.cos(course),
                leftM + speed * aheadS * Math.sin(course),
                turnRad + rate * aheadS,
                pathM + Math.abs(speed) * aheadS,
                sweepRad + Math.abs(rate) * aheadS,
                speed,
                rate,
                stopped && speed == 0,
                ambiguous || (sample != null && aheadS > 0 && isAmbiguous(sample)),
                new MotionStep.Errors(
                        gapM + speedError * aheadS + chordErrorM(speed * aheadS, rate * aheadS),
                        gapRad + rateError * aheadS,
                        creepM,
                        slipM + speed * speed * aheadS * (Math.abs(rate) + rateError) * model.corneringSlipRad(),
                        forwardLagM + reverseLagM,
                        distanceVariance,
                        turnVariance));
    }

    private void integrate(MotionSample from, MotionSample to, double untilS) {
        double wholeS = to.timeS() - from.timeS();
        double dt = untilS - endS;
        double share = (to.timeS() - untilS + dt / 2) / wholeS;
        double speed = to.speedMps() + share * (from.speedMps() - to.speedMps());
        double rate = to.yawRateRadS() + share * (from.yawRateRadS() - to.yawRateRadS());
        double distance = speed * dt;
        forwardM += distance * Math.cos(turnRad + rate * dt / 2);
        leftM += distance * Math.sin(turnRad + rate * dt / 2);
        turnRad += rate * dt;
        pathM += Math.abs(distance);
        sweepRad += Math.abs(rate) * dt;
        slipM += Math.abs(distance * speed * rate) * model.corneringSlipRad();
        // A speed that is late by τ errs in distance by τ times the change of speed over the whole step.
        double doubtMps = model.accelerationMps2() * to.speedAgeS();
        forwardLagM = Math.max(forwardLagM, (doubtMps + speed) * to.speedAgeS());
        reverseLagM = Math.max(reverseLagM, (doubtMps - speed) * to.speedAgeS());
        gapM += slip.boundMps(to.timeS()) * dt;
        ambiguous |= isAmbiguous(from) || isAmbiguous(to);
        stopped &= from.speedMps() == 0 && to.speedMps() == 0;
        if (from.speedMps() == 0 || to.speedMps() == 0) {
            creepM += thresholdMps * dt;
        }
        if (isGap(wholeS)) {
            // A signal of bounded slope strays from the line between two readings by at most a triangle.
            double blindS2 = wholeS * Math.min(dt, wholeS / 2) / 2;
            gapM += model.accelerationMps2() * blindS2 + chordErrorM(distance, rate * dt);
            gapRad += model.yawAccelerationRadS2() * blindS2;
            stopped = false;
        }
        if (speed != 0) {
            distanceVariance +=
                    variance(square(model.speedNoiseMps()), model.resolution().speedMps(), dt, wholeS);
        }
        double whiteVariance = Math.max(square(model.gyroNoiseRadS()), gyroVariance);
        turnVariance += variance(whiteVariance, model.resolution().yawRateRadS(), dt, wholeS);
    }

    private void addUnknown(double dt) {
        gapM += FASTEST_MPS * dt;
        gapRad += FASTEST_TURN_RAD_S * dt;
        stopped = false;
    }

    /** White noise of variance v has second differences of variance 6 v. */
    private void learnNoise(MotionSample from, MotionSample to) {
        double dt = to.timeS() - from.timeS();
        double change = to.yawRateRadS() - from.yawRateRadS();
        if (!isGap(dt)) {
            gyroVariance += SMOOTHING * (square(change - lastChangeRadS) / 6 - gyroVariance);
        }
        lastChangeRadS = change;
        periodS += 10 * SMOOTHING * (Math.min(dt, LONGEST_PERIOD_S) - periodS);
    }

    private boolean isGap(double dt) {
        return dt > Math.max(SHORTEST_GAP_S, GAP_PERIODS * periodS);
    }

    private boolean isAmbiguous(MotionSample sample) {
        return !sample.signKnown() && !runsForward && sample.speedMps() != 0;
    }

    private void restart(double timeS) {
        startS = timeS;
        endS = timeS;
        forwardM = 0;
        leftM = 0;
        turnRad = 0;
        pathM = 0;
        sweepRad = 0;
        stopped = true;
        ambiguous = false;
        gapM = 0;
        gapRad = 0;
        creepM = 0;
        slipM = 0;
        forwardLagM = 0;
        reverseLagM = 0;
        distanceVariance = 0;
        turnVariance = 0;
    }

    private static double variance(double whiteVariance, double resolution, double dt, double periodS) {
        return dt * (whiteVariance * periodS + square(resolution) / 12 * Math.max(periodS, QUANTISATION_MEMORY_S));
    }

    /** How far a straight line at the middle heading can end from a path that turns by {@code turnRad}. */
    private static double chordErrorM(double distanceM, double turnRad) {
        return Math.abs(distanceM) * Math.min(2, Math.abs(turnRad) / 2);
    }

    private static double square(double x) {
        return x * x;
    }
}
