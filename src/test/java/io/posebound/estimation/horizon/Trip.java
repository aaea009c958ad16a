package io.posebound.estimation.horizon;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import io.posebound.estimation.Estimate;
import io.posebound.estimation.Settings;
import io.posebound.estimation.TimedEpoch;
import io.posebound.estimation.horizon.errors.RangeLaw;
import io.posebound.estimation.horizon.history.EpochSolver;
import io.posebound.estimation.horizon.history.History;
import io.posebound.estimation.horizon.history.Horizon;
import io.posebound.geo.GpsTime;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Band;
import io.posebound.gnss.BaseStation;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.Phase;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeEpoch;
import io.posebound.gnss.Satellite;
import io.posebound.interval.Box;
import io.posebound.interval.Budget;
import io.posebound.interval.Cover;
import io.posebound.map.RoadMap;
import io.posebound.map.TestMaps;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.Flaw;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.TrueDrive;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;

/** A true drive under a still sky of two constellations, through the estimator's stages with an epoch each second. */
final class Trip {
    static final int SATELLITES = 12;
    private static final LocalFrame FRAME = TestMaps.FRAME;
    private static final Vec3 ANTENNA_M = new Vec3(1, -0.4, 0);
    private static final Vec3 BASE_M = new Vec3(900, -400, 10);

    /** What one solve gave. */
    record Step(double timeS, State state, Estimate estimate) {
        Estimate.Found found() {
            return assertInstanceOf(Estimate.Found.class, estimate, toString());
        }

        String reason() {
            return estimate instanceof Estimate.Absent absent ? absent.reason() : found().caveat();
        }

        double radiusM() {
            Box hull = Cover.hull(found().boxes());
            return Math.max(hull.width(0), hull.width(1)) / 2;
        }
    }

    /** Of a satellite's measurement at some time, in metres. */
    interface Errors {
        double ofM(int satellite, double timeS);
    }

    final TrueDrive drive;
    RoadMap map;
    Errors rangeErrors = (satellite, timeS) -> 0;
    Errors phaseErrors = (satellite, timeS) -> 0;
    DoubleFunction<Vec3> spoofedByM = timeS -> Vec3.ZERO;
    DoublePredicate sky = timeS -> true;
    DoublePredicate solved = timeS -> true;
    UnaryOperator<MotionSample> readings = sample -> sample;

    /** How far from its true place the base says that it is; null for no base. */
    Vec3 baseOffM;

    private final Random random;

    Trip(TrueDrive drive, Random random) {
        this.drive = drive;
        this.random = random;
    }

    /** Slaloms at a varying speed, with the usual errors of a car. */
    static Trip slalom(double seconds) {
        Random random = new Random(1);
        return new Trip(
                TrueDrive.of(
                        seconds,
                        t -> 9 + 3 * Math.sin(t / 3),
                        t -> 0.15 * Math.sin(t / 4),
                        Set.of(Flaw.BIAS, Flaw.SCALE, Flaw.NOISE),
                        random),
                random);
    }

    List<Step> run() {
        Settings settings = new Settings(
                drive.vehicle(ANTENNA_M), drive.model(), ErrorModel.Urban.DEFAULT, 1e-3, 25, Settings.Paper.DEFAULT);
        EpochSolver solver = new EpochSolver(RangeLaw.of(settings.errorModel()));
        History history = new History(settings);
        HorizonEstimator estimator =
                new HorizonEstimator(settings, map, history, Calibration.stated(settings.vehicle()));
        List<Step> steps = new ArrayList<>();
        double epochS = 0.51;
        for (MotionSample sample : drive.samples()) {
            for (; epochS <= sample.timeS(); epochS++) {
                if (sky.test(epochS)) {
                    history.addFix(solver.solve(new TimedEpoch(epochS, 0.005, epoch(epochS))));
                }
            }
            history.addSample(readings.apply(sample));
            Horizon horizon = history.snapshot();
            if (horizon != null && solved.test(sample.timeS())) {
                Estimate estimate = estimator.solve(horizon, Budget.ofEffort(1));
                steps.add(new Step(estimate.timeS(), estimator.state(), estimate));
            }
        }
        return steps;
    }

    /** Whether a step's boxes hold the true position, height and course. */
    boolean holds(Step step) {
        TrueDrive.Place at = drive.at(step.timeS());
        Vec3 place = step.found().frame().fromEcef(FRAME.toEcef(new Vec3(at.east(), at.north(), at.up())));
        double courseRad = at.yawRad() + drive.error(Flaw.SIDE_SLIP);
        return step.found().boxes().stream()
                .anyMatch(box -> box.contains(
                        place.x(),
                        place.y(),
                        place.z(),
                        box.mid(3) + Math.IEEEremainder(courseRad - box.mid(3), 2 * Math.PI)));
    }

    /** A road between two distances to the left of the track. */
    RoadMap road(double fromM, double toM) {
        TestMaps maps = new TestMaps(0.3, 1);
        for (double timeS = -1; timeS < drive.endS() + 0.1; timeS += 0.25) {
            Vec3 a = onBody(timeS, 0, fromM);
            Vec3 b = onBody(timeS + 0.25, 0, fromM);
            Vec3 c = onBody(timeS + 0.25, 0, toM);
            Vec3 d = onBody(timeS, 0, toM);
            maps.triangle(a.x(), a.y(), a.z(), b.x(), b.y(), b.z(), c.x(), c.y(), c.z());
            maps.triangle(a.x(), a.y(), a.z(), c.x(), c.y(), c.z(), d.x(), d.y(), d.z());
        }
        return maps.build();
    }

    private RangeEpoch epoch(double timeS) {
        List<Range> ranges = new ArrayList<>();
        for (int i = 0; i < SATELLITES; i++) {
            double pathM = distanceM(i, timeS) + 300 * timeS + (i < 7 ? 0 : 30);
            double baseErrorM = baseOffM == null
                    ? Double.NaN
                    : 77
                            + position(i).minus(BASE_M).norm()
                            - position(i).minus(BASE_M.plus(baseOffM)).norm();
            double cn0DbHz = 44 + 0.5 * (i * 5 % SATELLITES);
            List<Phase> phases = baseOffM == null
                    ? List.of()
                    : List.of(
                            phase(Band.FIRST, 0.1903, i, timeS, pathM, baseErrorM),
                            phase(Band.L5, 0.2548, i, timeS, pathM, baseErrorM));
            ranges.add(new Range(
                    new Satellite(i < 7 ? Constellation.GPS : Constellation.GALILEO, i + 1),
                    FRAME.toEcef(position(i)),
                    Vec3.ZERO,
                    pathM + 0.7 * random.nextGaussian() + rangeErrors.ofM(i, timeS),
                    (distanceM(i, timeS + 0.005) - distanceM(i, timeS - 0.005)) / 0.01
                            + 300
                            + 0.04 * random.nextGaussian(),
                    cn0DbHz,
                    elevationRad(i),
                    0.05,
                    0,
                    false,
                    null,
                    phases,
                    baseErrorM));
        }
        return new RangeEpoch(
                new GpsTime(0).plusSeconds(timeS),
                FRAME.toEcef(antenna(timeS).plus(new Vec3(12, -9, 20))),
                ranges,
                baseOffM == null ? null : new BaseStation(7, FRAME.toEcef(BASE_M.plus(baseOffM)), 1));
    }

    private Phase phase(Band band, double wavelengthM, int satellite, double timeS, double pathM, double baseErrorM) {
        double lengthM = pathM
                + wavelengthM * (1000 * satellite + 0.37)
                + 0.003 * random.nextGaussian()
                + phaseErrors.ofM(satellite, timeS);
        return new Phase(band, wavelengthM, lengthM, 45, 100, false, baseErrorM);
    }

    private double distanceM(int satellite, double timeS) {
        return position(satellite).minus(antenna(timeS)).norm();
    }

    private Vec3 antenna(double timeS) {
        return onBody(timeS, ANTENNA_M.x(), ANTENNA_M.y()).plus(spoofedByM.apply(timeS));
    }

    private Vec3 onBody(double timeS, double forwardM, double leftM) {
        TrueDrive.Place at = drive.at(timeS);
        double cos = Math.cos(at.yawRad());
        double sin = Math.sin(at.yawRad());
        return new Vec3(at.east() + cos * forwardM - sin * leftM, at.north() + sin * forwardM + cos * leftM, at.up());
    }

    private static Vec3 position(int satellite) {
        double level = Math.cos(elevationRad(satellite));
        return new Vec3(
                        level * Math.sin(2.4 * satellite),
                        level * Math.cos(2.4 * satellite),
                        Math.sin(elevationRad(satellite)))
                .times(2e7);
    }

    private static double elevationRad(int satellite) {
        return Math.toRadians(18 + 6 * (satellite * 7 % SATELLITES));
    }
}
