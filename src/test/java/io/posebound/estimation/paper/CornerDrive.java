package io.posebound.estimation.paper;

import static io.posebound.estimation.Estimate.Found.YAW;

import io.posebound.estimation.Estimate;
import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.estimation.TimedEpoch;
import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeEpoch;
import io.posebound.gnss.Satellite;
import io.posebound.interval.Budget;
import io.posebound.map.RoadMap;
import io.posebound.map.TestMaps;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.OdometryErrors;
import io.posebound.odometry.Resolution;
import io.posebound.odometry.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** A made-up drive: 10 s eastward along a street, a left turn, then northward. Another street runs beside it. */
public final class CornerDrive {
    public static final Vec3 ANTENNA_M = new Vec3(1.2, 0.3, 1.6);
    public static final RoadMap MAP = new TestMaps(0.05, 0.25)
            .rectangle(-100, 150, -3.5, 3.5, 0)
            .rectangle(84, 91, 3.5, 300, 0)
            .rectangle(-100, 60, -23.5, -16.5, 0)
            .build();

    private static final double SPEED_MPS = 8;
    private static final double RADIUS_M = 8;
    private static final double TURN_STARTS_S = 10;
    private static final double TURN_S = Math.PI / 2 * RADIUS_M / SPEED_MPS;
    private static final double PERIOD_S = 0.02;

    /** Azimuth and elevation in degrees. The first two lie along the first street. */
    private static final double[][] SKY = {
        {90, 35}, {270, 40}, {10, 50}, {170, 30}, {300, 80}, {45, 15}, {220, 20}, {330, 25}, {130, 60}, {250, 65}
    };

    private CornerDrive() {}

    public static Settings settings(ErrorModel model, int faults) {
        return new Settings(
                new Vehicle(ANTENNA_M, 0.01, Math.toRadians(0.1)),
                OdometryErrors.ofCar(new Resolution(0.002, 1e-4)),
                model,
                1e-3,
                25,
                new Settings.Paper(10, faults, 2));
    }

    public static double yawRad(double timeS) {
        return Math.max(0, Math.min(TURN_S, timeS - TURN_STARTS_S)) * SPEED_MPS / RADIUS_M;
    }

    public static Vec3 position(double timeS) {
        return new Vec3(
                SPEED_MPS * Math.min(timeS, TURN_STARTS_S) + RADIUS_M * Math.sin(yawRad(timeS)),
                RADIUS_M * (1 - Math.cos(yawRad(timeS))) + SPEED_MPS * Math.max(0, timeS - TURN_STARTS_S - TURN_S),
                0);
    }

    public static Vec3 antenna(double timeS) {
        double cos = Math.cos(yawRad(timeS));
        double sin = Math.sin(yawRad(timeS));
        Vec3 arm = ANTENNA_M;
        return position(timeS).plus(new Vec3(cos * arm.x() - sin * arm.y(), sin * arm.x() + cos * arm.y(), arm.z()));
    }

    /** Scale and bias are wrong by most of what is allowed. */
    public static MotionSample sample(double timeS) {
        double rateRadS = (yawRad(timeS + PERIOD_S / 2) - yawRad(timeS - PERIOD_S / 2)) / PERIOD_S;
        return new MotionSample(timeS, SPEED_MPS * 1.008, rateRadS + Math.toRadians(0.08), 0, true);
    }

    /** Strong GPS ranges with the given errors, one a satellite. */
    public static RangeEpoch epoch(Vec3 antennaM, double... errorsM) {
        List<Range> ranges = new ArrayList<>();
        for (int i = 0; i < errorsM.length; i++) {
            ranges.add(range(Constellation.GPS, i, antennaM, 1234.5 + errorsM[i]));
        }
        return epoch(ranges);
    }

    static RangeEpoch epoch(List<Range> ranges) {
        return new RangeEpoch(GpsTime.of(2000, 0), TestMaps.FRAME.origin().toEcef(), ranges);
    }

    static Range range(Constellation constellation, int index, Vec3 antennaM, double excessM) {
        double azimuth = Math.toRadians(SKY[index][0]);
        double elevation = Math.toRadians(SKY[index][1]);
        Vec3 satellite =
                new Vec3(Math.sin(azimuth), Math.cos(azimuth), Math.tan(elevation)).times(2.1e7 * Math.cos(elevation));
        return new Range(
                new Satellite(constellation, index + 1),
                TestMaps.FRAME.toEcef(satellite),
                Vec3.ZERO,
                satellite.minus(antennaM).norm() + excessM,
                Double.NaN,
                50,
                elevation,
                0);
    }

    /** Gaussian errors of 1 m. */
    public static double[] noise(Random random, int satellites) {
        return IntStream.range(0, satellites)
                .mapToDouble(i -> random.nextGaussian())
                .toArray();
    }

    /** Feeds two epochs a second, each 0.1 s late and off the samples' instants, and solves once a second. */
    public static <F, H> List<Estimate> run(Stages<F, H> stages, int seconds, DoubleFunction<RangeEpoch> epochs) {
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i <= seconds * 50; i++) {
            stages.horizon().addSample(sample(i * PERIOD_S));
            if (i % 25 == 10) {
                double timeS = i * PERIOD_S - 0.107;
                F fix = stages.solver().solve(new TimedEpoch(timeS, 0.001, epochs.apply(timeS)));
                if (fix != null) {
                    stages.horizon().addFix(fix);
                }
            }
            if (i > 0 && i % 50 == 0) {
                estimates.add(stages.estimator().solve(stages.horizon().snapshot(), Budget.ofEffort(0.5)));
            }
        }
        return estimates;
    }

    public static boolean holdsTruth(Estimate estimate) {
        if (!(estimate instanceof Estimate.Found found)) {
            return false;
        }
        Vec3 truth = found.frame().fromEcef(TestMaps.FRAME.toEcef(position(found.timeS())));
        return found.boxes().stream()
                .anyMatch(box -> IntStream.rangeClosed(-1, 1)
                        .anyMatch(turns -> box.contains(truth.x(), truth.y())
                                && Math.abs(yawRad(found.timeS()) + 2 * Math.PI * turns - box.mid(YAW))
                                        <= box.width(YAW) / 2));
    }

    public static double errorM(Estimate estimate) {
        Estimate.Found found = (Estimate.Found) estimate;
        Vec3 error =
                TestMaps.FRAME.fromEcef(found.frame().toEcef(found.point())).minus(position(found.timeS()));
        return Math.hypot(error.x(), error.y());
    }
}
