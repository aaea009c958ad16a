package io.posebound.calibration;

import io.posebound.calibration.fit.Trace;
import io.posebound.calibration.match.Courses;
import io.posebound.calibration.match.Legs;
import io.posebound.calibration.match.Run;
import io.posebound.calibration.match.SpeedFit;
import io.posebound.calibration.match.TurnFit;
import io.posebound.calibration.sky.Leg;
import io.posebound.input.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The decoded odometry against the satellites.
 *
 * @param leadS what the CAN log's clock reads more than the receiver's, if that is more than a delay; else 0
 * @param legs on the CAN log's clock
 * @param turn null if the drive has too few courses
 */
record Installation(
        Odometry odometry,
        boolean byWheels,
        double leadS,
        List<Leg> legs,
        List<Run> runs,
        SpeedFit speed,
        Courses courses,
        @Nullable TurnFit turn) {

    static Installation measure(Logs logs, Odometry odometry, boolean byWheels, double leadS) {
        Trace speedMps = odometry.absoluteSpeedMps();
        List<Leg> legs = Legs.within(Legs.later(logs.legs(), leadS), speedMps);
        Trace yawRate = odometry.yawRateRadS();
        Courses all = new Courses(legs, speedMps);
        TurnFit rough = turnFit(all, yawRate, byWheels);
        Trace trueYawRate = rough == null || !rough.matches()
                ? yawRate
                : yawRate.scaled(
                        rough.factor().value(), byWheels ? 0 : rough.offset().value());
        List<Run> runs = Run.allOf(legs, speedMps, trueYawRate);
        // The lever arm acts the other way in reverse.
        List<Leg> ahead = legs.stream()
                .filter(leg -> odometry.direction().at(leg.timeS()) >= 0)
                .filter(leg -> runs.stream()
                        .noneMatch(run -> run.direction() == Run.Direction.REVERSE && run.holds(leg.timeS())))
                .toList();
        List<Leg> rolling =
                ahead.stream().filter(leg -> speedMps.at(leg.timeS()) > 1).toList();
        SpeedFit speed = rolling.size() < 10 ? null : SpeedFit.of(rolling, speedMps, trueYawRate, false);
        if (speed == null || !speed.matches(rolling)) {
            throw new InputException(
                    logs.drive().canLog(),
                    "",
                    "the signals of [can] speed do not follow the satellites' speed",
                    "Remove them so that they are searched for, and check that both logs are of one drive");
        }
        Courses courses = new Courses(ahead, speedMps.scaled(speed.factor().value(), 0));
        return new Installation(
                odometry, byWheels, leadS, legs, runs, speed, courses, turnFit(courses, yawRate, byWheels));
    }

    private static @Nullable TurnFit turnFit(Courses courses, Trace yawRateRadS, boolean byWheels) {
        return byWheels ? TurnFit.ofWheels(courses, yawRateRadS) : TurnFit.ofGyro(courses, yawRateRadS);
    }
}
