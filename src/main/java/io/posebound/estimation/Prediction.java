package io.posebound.estimation;

import static io.posebound.estimation.Estimate.Found.EAST;
import static io.posebound.estimation.Estimate.Found.NORTH;
import static io.posebound.estimation.Estimate.Found.UP;
import static io.posebound.estimation.Estimate.Found.YAW;

import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Contractor;
import io.posebound.interval.Outward;
import io.posebound.map.RoadFinder;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.MotionStep;
import io.posebound.odometry.OdometryErrors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An estimate made ready to be moved: [p] + R([ψ]) [d] for each of its boxes, with the sines worked out once. */
final class Prediction {
    /** For rounding, and for the lean of the vertical away from the frame's origin. */
    private static final double FREE_MARGIN_M = 0.02;

    private final Estimate.Found estimate;

    private final Settings settings;
    private final OdometryErrors model;
    private final List<Cell> cells = new ArrayList<>();
    private final List<List<Box>> groups = new ArrayList<>();

    private final List<Box> moved = new ArrayList<>();

    /** The origin, with the yaw that holds without the map. */
    private final Cell free;

    /** A box of the estimate, and the box that it is moved into. */
    private record Cell(Box from, Box to, int group, double cosLo, double cosHi, double sinLo, double sinHi) {
        static Cell of(Box box, int group) {
            double lo = box.lo(YAW);
            double hi = box.hi(YAW);
            return new Cell(
                    box,
                    box.copy(),
                    group,
                    Outward.cosLo(lo, hi),
                    Outward.cosHi(lo, hi),
                    Outward.sinLo(lo, hi),
                    Outward.sinHi(lo, hi));
        }
    }

    Prediction(Estimate.Found estimate, Settings settings) {
        this.estimate = estimate;

        this.settings = settings;
        this.model = estimate.basis().yawIsCourse() ? settings.odometry().withoutSideSlip() : settings.odometry();
        Estimate.Free bound = estimate.basis().free();
        free = Cell.of(
                Box.of(0, 0, 0, 0, 0, 0, bound.yawRad() - bound.yawBoundRad(), bound.yawRad() + bound.yawBoundRad()),
                0);
        for (List<Box> group : Domains.group(Domains.condense(estimate.boxes(), estimate.yawRad()))) {
            for (Box box : group) {
                cells.add(Cell.of(box, groups.size()));
            }
            groups.add(new ArrayList<>(group.size()));
        }
    }

    Estimate.Found estimate() {
        return estimate;
    }

    /** The domain at the end of a step that starts at the estimate's instant; null when all of it is off the road. */
    @Nullable
    Domain after(
            MotionStep read, double sigmas, double timeErrorS, @Nullable Contractor road, @Nullable RoadFinder finder) {
        MotionStep step = directed(read);
        MotionStep.Enclosure motion = withTimeError(step, sigmas, timeErrorS);
        double reachM = Math.hypot(
                Math.max(-motion.forwardLoM(), motion.forwardHiM()), Math.max(-motion.leftLoM(), motion.leftHiM()));
        double climbM = settings.odometry().slope() * reachM;
        double slipRad = settings.odometry().sideSlipRad() - model.sideSlipRad();
        groups.forEach(List::clear);
        moved.clear();
        for (int i = 0; i < cells.size(); i++) {
            Cell cell = cells.get(i);
            move(cell, motion, climbM, slipRad);
            if (road == null || road.contract(cell.to)) {
                groups.get(cell.group).add(cell.to);
                moved.add(cell.to);
            }
        }
        if (moved.isEmpty()) {
            return null;
        }
        double driftRad =
                step.stopped() ? step.turnRad() : estimate.calibration().biasRadS() * step.durationS();
        double scale = 1 + estimate.calibration().scale();
        double cos = scale * Math.cos(estimate.yawRad() - driftRad / 2);
        double sin = scale * Math.sin(estimate.yawRad() - driftRad / 2);
        Vec3 chord =
                new Vec3(cos * step.forwardM() - sin * step.leftM(), sin * step.forwardM() + cos * step.leftM(), 0);
        move(free, motion, 0, 0);
        Domain domain = Domains.describe(
                estimate.frame(),
                groups,
                estimate.point().plus(chord),
                estimate.yawRad() + step.turnRad() - driftRad,
                Math.min(1, estimate.risk() + settings.risk() * RiskLedger.PREDICTION_SHARE),
                new Domains.Context(
                        step.speedMps() * scale,
                        step.yawRateRadS() - estimate.calibration().biasRadS(),
                        step.endS(),
                        estimate.evidence()));
        Estimate.Basis basis = estimate.basis();
        double freeRadiusM = basis.free().equals(Estimate.Free.SAME)
                ? domain.radiusM()
                : basis.free().radiusM()
                        + Math.hypot(
                                Math.abs(free.to.mid(EAST) - chord.x()) + free.to.width(EAST) / 2,
                                Math.abs(free.to.mid(NORTH) - chord.y()) + free.to.width(NORTH) / 2)
                        + FREE_MARGIN_M;
        List<String> roads =
                finder != null && basis.inMapFrame() ? finder.touchedBy(moved, Domain.MAX_ROADS) : List.of();
        return domain.with(freeRadiusM, basis.corrections(), roads);
    }

    /** What the estimate knows of the direction holds until the wheels read zero. */
    private MotionStep directed(MotionStep step) {
        boolean sameRun = step.errors().creepM() == 0;
        return switch (estimate.basis().direction()) {
            case AS_READ -> step;
            case CONFIRMED -> sameRun ? step.directed(false, false) : step;
            case OPPOSITE -> step.directed(true, !sameRun || model.yawFromWheels());
        };
    }

    /** An error of time is an error along the path, and of the heading in a corner. */
    private MotionStep.Enclosure withTimeError(MotionStep step, double sigmas, double errorS) {
        Calibration learnt = estimate.calibration();
        // A gyro may be held at zero while the wheels are, and then has no bias.
        Calibration bounds = step.errors().creepM() == 0
                ? learnt
                : new Calibration(
                        Math.min(0, learnt.biasLoRadS()),
                        learnt.biasRadS(),
                        Math.max(0, learnt.biasHiRadS()),
                        learnt.scaleLo(),
                        learnt.scale(),
                        learnt.scaleHi());
        MotionStep.Enclosure motion = step.enclose(bounds, model, sigmas);
        double driftM = estimate.basis().driftMps() * step.durationS();
        double speedMps =
                Math.abs(step.speedMps()) * (1 + estimate.calibration().scaleHi());
        double alongM = errorS * (speedMps + settings.odometry().accelerationMps2() * errorS / 2);
        double turnRad =
                errorS * (Math.abs(step.yawRateRadS()) + settings.odometry().yawAccelerationRadS2() * errorS / 2);
        double acrossM = driftM
                + alongM
                        * Math.min(
                                1,
                                step.sweepRad() + turnRad + settings.odometry().sideSlipRad());
        alongM += driftM;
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
