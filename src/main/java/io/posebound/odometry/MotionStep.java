package io.posebound.odometry;

/**
 * The odometry between two instants, as read: bias and scale are not yet allowed for.
 *
 * @param forwardM the chord, in the body frame at the start; {@code leftM} likewise
 * @param pathM the length driven, whichever way
 * @param sweepRad the sum of all turns, whichever way
 * @param speedMps the last reading; {@code yawRateRadS} likewise
 * @param stopped whether the speed read zero throughout
 * @param ambiguous whether the vehicle may have gone the other way; the chord is then that of going forward
 */
public record MotionStep(
        double startS,
        double endS,
        double forwardM,
        double leftM,
        double turnRad,
        double pathM,
        double sweepRad,
        double speedMps,
        double yawRateRadS,
        boolean stopped,
        boolean ambiguous,
        Errors errors) {

    /**
     * What the readings leave open. Bounds add up from step to step, and so do variances.
     *
     * @param gapM bound on the distance missed between frames that are far apart; {@code gapRad} on the turn
     * @param creepM bound on the distance covered while the speed read zero
     * @param slipM bound on the sideways slip in corners
     * @param lagM bound on the effect of the speed being read before the yaw rate. It does not add up
     */
    public record Errors(
            double gapM,
            double gapRad,
            double creepM,
            double slipM,
            double lagM,
            double distanceVarianceM2,
            double turnVarianceRad2) {}

    /** Bounds on the true motion over a step, in the true body frame at its start. */
    public record Enclosure(
            double forwardLoM, double forwardHiM, double leftLoM, double leftHiM, double turnLoRad, double turnHiRad) {}

    /** Far above the rounding error of the sums, so bounds that are widened by it are rounded outward. */
    private static final double ROUNDING = 1e-9;

    /** A circle of 4 m. */
    private static final double SHARPEST_TURN_RAD_PER_M = 0.25;

    /** Whether the wheels were seen to spin or lock: only that leaves the distance open and not the turn. */
    public boolean slipping() {
        return errors.gapM > 0 && errors.gapRad == 0;
    }

    public double durationS() {
        return endS - startS;
    }

    /**
     * Encloses the true motion. Meant for steps of up to a few seconds: over longer ones it holds, but is wide.
     *
     * @param sigmas how many standard deviations of the white noise to allow for
     */
    public Enclosure enclose(Calibration calibration, OdometryErrors model, double sigmas) {
        double turnErrorRad = model.gyroScaleError() * sweepRad
                + errors.gapRad
                + wheelTurnErrorRad(model)
                + sigmas * Math.sqrt(errors.turnVarianceRad2)
                + ROUNDING;
        double biasRadS = Math.max(-calibration.biasLoRadS(), calibration.biasHiRadS());
        double courseErrorRad = Math.min(2, turnErrorRad + biasRadS * durationS() + model.sideSlipRad());
        double scaleLo = (1 + calibration.scaleLo()) * (1 - model.slopeShortening());
        double scaleHi = 1 + calibration.scaleHi();
        double scale = (scaleLo + scaleHi) / 2;
        double scaleErrorM = pathM * (scaleHi - scaleLo) / 2;
        double unseenM = errors.gapM + errors.creepM + errors.lagM + sigmas * Math.sqrt(errors.distanceVarianceM2);
        // Errors along the path and across it, each turned by at most the sweep into the frame of the start.
        double alongM = scaleErrorM + scaleHi * (unseenM + (ambiguous ? 2 * pathM : 0));
        double acrossM = scaleHi * (pathM * courseErrorRad + errors.slipM);
        double mixing = Math.min(1, sweepRad + courseErrorRad);
        double forwardErrorM = alongM + acrossM * mixing + ROUNDING;
        double leftErrorM = acrossM + alongM * mixing + ROUNDING;
        return new Enclosure(
                scale * forwardM - forwardErrorM,
                scale * forwardM + forwardErrorM,
                scale * leftM - leftErrorM,
                scale * leftM + leftErrorM,
                turnRad - calibration.biasHiRadS() * durationS() - turnErrorRad,
                turnRad - calibration.biasLoRadS() * durationS() + turnErrorRad);
    }

    /** Wheels show no turn while they read zero, and the opposite one if they run the other way. */
    private double wheelTurnErrorRad(OdometryErrors model) {
        return model.yawFromWheels()
                ? model.yawPerMetreRad() * pathM
                        + SHARPEST_TURN_RAD_PER_M * errors.creepM
                        + (ambiguous ? 2 * sweepRad : 0)
                : 0;
    }

    /** The same step, driven as read or the other way, and with or without doubt about that. */
    public MotionStep directed(boolean reversed, boolean doubted) {
        double sign = reversed ? -1 : 1;
        return new MotionStep(
                startS,
                endS,
                sign * forwardM,
                sign * leftM,
                turnRad,
                pathM,
                sweepRad,
                sign * speedMps,
                yawRateRadS,
                stopped,
                doubted,
                errors);
    }
}
