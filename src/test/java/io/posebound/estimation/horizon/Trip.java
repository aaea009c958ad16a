package io.posebound.estimation.horizon;

import io.posebound.estimation.Settings;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.Range;
import io.posebound.gnss.Satellite;
import io.posebound.map.RoadMap;
import io.posebound.map.TestMaps;
import io.posebound.odometry.Flaw;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.TrueDrive;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A true drive under a sky of two constellations, with an epoch each second.
 *
 * @param lateS how much later than its stamp each epoch was measured
 */
record Trip(TrueDrive drive, Settings settings, double lateS) {
    static final int SATELLITES = 10;

    /** Of each range, as the epochs state it. */
    static final double UNMODELLED_M = 0.05;

    /** The error of a satellite's range at the epoch with a stamp. */
    interface Errors {
        Errors NONE = (satellite, timeS) -> 0;

        double ofM(int satellite, double timeS);
    }

    static Trip of(TrueDrive drive, ErrorModel model, Vec3 antennaM, double lateS) {
        return new Trip(
                drive,
                new Settings(drive.vehicle(antennaM), drive.model(), model, 1e-3, 25, Settings.Paper.DEFAULT),
                lateS);
    }

    static Trip random(ErrorModel model, Random random) {
        TrueDrive drive = TrueDrive.random(random.nextBoolean() ? 8 : 40, Flaw.some(random), random);
        Vec3 antennaM = random.nextBoolean() ? Vec3.ZERO : new Vec3(2, -0.6, 1.5);
        return of(drive, model, antennaM, 0.05 * random.nextInt(-1, 2));
    }

    static double azimuthRad(int satellite) {
        return 2.4 * satellite;
    }

    /** The whole drive, as the history keeps it. */
    Horizon horizon(Errors errors) {
        History history = new History(settings);
        double epochS = 0.51;
        for (MotionSample sample : drive.samples()) {
            for (; epochS <= sample.timeS(); epochS++) {
                history.addFix(fix(epochS, errors));
            }
            history.addSample(sample);
        }
        return history.snapshot();
    }

    Fix fix(double timeS, Errors errors) {
        return fix(timeS, errors, SATELLITES);
    }

    Fix fix(double timeS, Errors errors, int satellites) {
        List<Range> ranges = new ArrayList<>();
        Vec3 antenna = antenna(timeS);
        for (int i = 0; i < satellites; i++) {
            double clockM = 1e5 * Math.sin(timeS) + (i < 6 ? 0 : 30);
            double rangeM = position(i).minus(antenna).norm() + clockM + errors.ofM(i, timeS);
            ranges.add(range(i, rangeM));
        }
        return Scenes.fix(timeS, Math.abs(lateS), ranges, settings);
    }

    /** Strengths run from 36 to 49.5 dB-Hz. */
    static Range range(int satellite, double rangeM) {
        return new Range(
                new Satellite(satellite < 6 ? Constellation.GPS : Constellation.GALILEO, satellite + 1),
                TestMaps.FRAME.toEcef(position(satellite)),
                Vec3.ZERO,
                rangeM,
                Double.NaN,
                36 + 1.5 * (satellite * 3 % SATELLITES),
                elevationRad(satellite),
                UNMODELLED_M);
    }

    /** Where the antenna was for a fix, and the reference point otherwise. */
    Vec3 place(Station station) {
        return station.fix() == null ? reference(station.timeS()) : antenna(station.timeS());
    }

    /** The state that the search must not lose. */
    double[] state(Horizon horizon) {
        double pivotS = Pivot.of(horizon).timeS();
        Vec3 now = reference(horizon.timeS());
        double[] state = new double[State.DIMENSIONS];
        state[State.EAST] = now.x();
        state[State.NORTH] = now.y();
        state[State.UP] = now.z();
        state[State.YAW] = courseRad(pivotS);
        state[State.BIAS] = drive.biasRadS(pivotS);
        state[State.SCALE] = drive.error(Flaw.SCALE);
        state[State.GYRO_SCALE] = drive.error(Flaw.GYRO_SCALE);
        return state;
    }

    double courseRad(double timeS) {
        return drive.at(timeS).yawRad() + drive.error(Flaw.SIDE_SLIP);
    }

    /** A map that is nearly as wrong as it says, of a road whose very edge was driven, often beside a second one. */
    RoadMap road(Random random) {
        TestMaps map = new TestMaps(0.5, 0.25);
        Vec3 error = new Vec3(0.43 * sign(random), 0.43 * sign(random), 0.23 * sign(random));
        double widthM = sign(random) * random.nextDouble(1, 7);
        double[] edgesM =
                random.nextBoolean() ? new double[] {0, widthM} : new double[] {0, widthM, -widthM, -2 * widthM};
        for (double timeS = -0.2; timeS < drive.endS() + 0.1; timeS += 0.2) {
            for (int i = 0; i < edgesM.length; i += 2) {
                Vec3 a = beside(timeS, edgesM[i]).plus(error);
                Vec3 b = beside(timeS + 0.2, edgesM[i]).plus(error);
                Vec3 c = beside(timeS + 0.2, edgesM[i + 1]).plus(error);
                Vec3 d = beside(timeS, edgesM[i + 1]).plus(error);
                map.triangle(a.x(), a.y(), a.z(), b.x(), b.y(), b.z(), c.x(), c.y(), c.z());
                map.triangle(a.x(), a.y(), a.z(), c.x(), c.y(), c.z(), d.x(), d.y(), d.z());
            }
        }
        return map.build();
    }

    private Vec3 reference(double timeS) {
        return beside(timeS, 0);
    }

    private Vec3 beside(double timeS, double leftM) {
        return onBody(drive.at(timeS), 0, leftM, 0);
    }

    private Vec3 antenna(double stampS) {
        Vec3 arm = settings.vehicle().antennaM();
        double pitchRad = Math.atan(drive.error(Flaw.SLOPE));
        return onBody(
                drive.at(stampS + lateS),
                arm.x() * Math.cos(pitchRad) - arm.z() * Math.sin(pitchRad),
                arm.y(),
                arm.x() * Math.sin(pitchRad) + arm.z() * Math.cos(pitchRad));
    }

    private static Vec3 onBody(TrueDrive.Place at, double forwardM, double leftM, double upM) {
        double cos = Math.cos(at.yawRad());
        double sin = Math.sin(at.yawRad());
        return new Vec3(
                at.east() + cos * forwardM - sin * leftM, at.north() + sin * forwardM + cos * leftM, at.up() + upM);
    }

    private static Vec3 position(int satellite) {
        double level = Math.cos(elevationRad(satellite));
        double azimuth = azimuthRad(satellite);
        return new Vec3(level * Math.sin(azimuth), level * Math.cos(azimuth), Math.sin(elevationRad(satellite)))
                .times(2e7);
    }

    private static double elevationRad(int satellite) {
        return Math.toRadians(15 + 7 * (satellite * 7 % SATELLITES));
    }

    private static int sign(Random random) {
        return random.nextBoolean() ? 1 : -1;
    }
}
