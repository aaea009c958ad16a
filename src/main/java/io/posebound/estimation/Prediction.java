package io.posebound.estimation;

import static io.posebound.estimation.Estimate.Found.EAST;
import static io.posebound.estimation.Estimate.Found.NORTH;
import static io.posebound.estimation.Estimate.Found.UP;
import static io.posebound.estimation.Estimate.Found.YAW;

import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Contractor;
import io.posebound.interval.Outward;
import io.posebound.odometry.MotionStep;
import io.posebound.odometry.OdometryErrors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An estimate made ready to be moved: [p] + R([ψ]) [d] for each of its boxes, with the sines worked out once. */
final class Prediction {
    private final Estimate.Found estimate;

    private final Settings settings;
    private final OdometryErrors model;
    private final List<Cell> cells = new ArrayList<>();
    private final List<List<Box>> groups = new ArrayList<>();

    /** A box of the estimate, and the box that it is moved into. */
    private record Cell(Box from, Box to, int group, double cosLo, double cosHi, double sinLo, double sinHi) {}

    Prediction(Estimate.Found estimate, Settings settings) {
        this.estimate = estimate;

        this.settings = settings;
        this.model = estimate.yawIsCourse() ? settings.odometry().withoutSideSlip() : settings.odometry();
        for (List<Box> group : Domains.group(Domains.condense(estimate.boxes(), estimate.yawRad()))) {
            for (Box box : group) {
                double lo = box.lo(YAW);
                double hi = box.hi(YAW);
                cells.add(new Cell(
                        box,
                        box.copy(),
                        groups.size(),
                        Outward.cosLo(lo, hi),
                        Outward.cosHi(lo, hi),
                        Outward.sinLo(lo, hi),
                        Outward.sinHi(lo, hi)));
            }
            groups.add(new ArrayList<>(group.size()));
        }
    }

    Estimate.Found estimate() {
        return estimate;
    }

    /** The domain at the end of a step that starts at the estimate's instant; null when all of it is off the road. */
    @Nullable
    Domain after(MotionStep step, double sigmas, double timeErrorS, @Nullable Contractor road) {
        MotionStep.Enclosure motion = withTimeError(step, sigmas, timeErrorS);
        double reachM = Math.hypot(
                Math.max(-motion.forwardLoM(), motion.forwardHiM()), Math.max(-motion.leftLoM(), motion.leftHiM()));
        double climbM = settings.odometry().slope() * reachM;
        groups.forEach(List::clear);
        boolean any = false;
        for (int i = 0; i < cells.size(); i++) {
            Cell cell = cells.get(i);
            move(cell, motion, climbM, settings.odometry().sideSlipRad() - model.sideSlipRad());
            if (road == null || road.contract(cell.to)) {
                groups.get(cell.group).add(cell.to);
                any = true;
            }
        }
        if (!any) {
            return null;
        }
        double driftRad = estimate.calibration().biasRadS() * step.durationS();
        double scale = 1 + estimate.calibration().scale();
        double cos = scale * Math.cos(estimate.yawRad() - driftRad / 2);
        double sin = scale * Math.sin(estimate.yawRad() - driftRad / 2);
        Vec3 chord =
                new Vec3(cos * step.forwardM() - sin * step.leftM(), sin * step.forwardM() + cos * step.leftM(), 0);
        return Domains.describe(
                estimate.frame(),
                groups,
                estimate.point().plus(chord),
                estimate.yawRad() + step.turnRad() - driftRad,
                Math.min(1, estimate.risk() + settings.risk() * Risk.PREDICTION_SHARE),
                new Domains.Context(
                        step.speedMps() * scale,
                        step.yawRateRadS() - estimate.calibration().biasRadS(),
                        step.endS(),
                        estimate.evidence()));
    }

    /** An error of time is an error along the path, and of the heading in a corner. */
    private MotionStep.Enclosure withTimeError(MotionStep step, double sigmas, double errorS) {
        MotionStep.Enclosure motion = step.enclose(estimate.calibration(), model, sigmas);
        double speedMps =
                Math.abs(step.speedMps()) * (1 + estimate.calibration().scaleHi());
        double alongM = errorS * (speedMps + settings.odometry().accelerationMps2() * errorS / 2);
        double turnRad =
                errorS * (Math.abs(step.yawRateRadS()) + settings.odometry().yawAccelerationRadS2() * errorS / 2);
        double acrossM = alongM
                * Math.min(1, step.sweepRad() + turnRad + settings.odometry().sideSlipRad());
        return new MotionStep.Enclosure(
                motion.forwardLoM() - alongM,
                motion.forwardHiM() + alongM,
                motion.leftLoM() - acrossM,
                motion.leftHiM() + acrossM,
                motion.turnLoRad() - turnRad,
                motion.turnHiRad() + turnRad);
    }

    private static void move(Cell c, MotionStep.Enclosure m, double climbM, double slipRad) {
        double fLo = m.forwardLoM();
        double fHi = m.forwardHiM();
        double lLo = m.leftLoM();
        double lHi = m.leftHiM();
        shift(
                c,
                EAST,
                Outward.subDown(Outward.mulLo(fLo, fHi, c.cosLo, c.cosHi), Outward.mulHi(lLo, lHi, c.sinLo, c.sinHi)),
                Outward.subUp(Outward.mulHi(fLo, fHi, c.cosLo, c.cosHi), Outward.mulLo(lLo, lHi, c.sinLo, c.sinHi)));
        shift(
                c,
                NORTH,
                Outward.addDown(Outward.mulLo(fLo, fHi, c.sinLo, c.sinHi), Outward.mulLo(lLo, lHi, c.cosLo, c.cosHi)),
                Outward.addUp(Outward.mulHi(fLo, fHi, c.sinLo, c.sinHi), Outward.mulHi(lLo, lHi, c.cosLo, c.cosHi)));
        shift(c, UP, -climbM, climbM);
        shift(c, YAW, m.turnLoRad() - slipRad, m.turnHiRad() + slipRad);
    }

    private static void shift(Cell cell, int axis, double lo, double hi) {
        cell.to.set(axis, Outward.addDown(cell.from.lo(axis), lo), Outward.addUp(cell.from.hi(axis), hi));
    }
}
