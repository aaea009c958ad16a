package io.posebound.calibration;

import io.posebound.calibration.bus.Candidate;
import io.posebound.calibration.fit.Trace;
import io.posebound.calibration.match.ClockMatch;
import io.posebound.calibration.match.Courses;
import io.posebound.calibration.match.GearMatch;
import io.posebound.calibration.match.Run;
import io.posebound.calibration.match.SpeedMatch;
import io.posebound.calibration.match.Wheels;
import io.posebound.calibration.match.YawMatch;
import io.posebound.calibration.sky.Leg;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The signals of one bus that follow the satellites' motion.
 *
 * @param leadS what the CAN log's clock reads more than the receiver's, if that is more than a delay; else 0
 * @param legs on the CAN log's clock
 * @param speeds to be averaged
 * @param ofRearAxle whether those are known to be the rear wheels, or are all that the bus has
 * @param gyro null if none was found
 * @param gyroClear whether the drive tells it from all that also grows in a bend
 * @param axle the wheels whose difference gives the yaw rate, if there is no gyro
 * @param signed whether the speed was seen to be negative in reverse
 */
record Signals(
        double leadS,
        List<Leg> legs,
        List<SpeedMatch> speeds,
        boolean ofRearAxle,
        @Nullable YawMatch gyro,
        boolean gyroClear,
        Wheels.@Nullable Pair axle,
        boolean signed,
        @Nullable GearMatch gear) {
    /** No sensor is this late, so the clocks differ. */
    static final double LONGEST_DELAY_S = 0.4;

    private static final double BACKWARDS_MPS = -0.5;

    /** Empty if no signal follows the speed. */
    static Optional<Signals> search(Logs logs, Catalogue catalogue, Progress progress) {
        DoubleConsumer share = progress.begin("matching the speed");
        double leadS = 0;
        List<SpeedMatch> speeds = speeds(catalogue, logs.sharedLegs(0));
        if (speeds.isEmpty() || !speeds.get(0).fit().delayS().allows(0, LONGEST_DELAY_S)) {
            List<ClockMatch> clocks = ClockMatch.find(logs.legs(), catalogue.measurements(), share);
            if (clocks.size() != 1) {
                return Optional.empty();
            }
            leadS = clocks.get(0).leadS().value();
            speeds = speeds(catalogue, logs.sharedLegs(leadS));
        }
        progress.begin("matching the yaw rate and the gear");
        return speeds.isEmpty() ? Optional.empty() : Optional.of(around(speeds, leadS, logs, catalogue));
    }

    private static List<SpeedMatch> speeds(Catalogue catalogue, List<Leg> legs) {
        return SpeedMatch.among(catalogue.measurements(), legs).stream()
                .filter(Units::suit)
                .toList();
    }

    private static Signals around(List<SpeedMatch> speeds, double leadS, Logs logs, Catalogue catalogue) {
        List<Leg> legs = logs.sharedLegs(leadS);
        List<SpeedMatch> wheels = Wheels.among(speeds);
        String bus = wheels.get(0).signal().message().bus();
        Trace speedMps = Trace.meanOf(wheels.stream().map(SpeedMatch::speedMps).toList());
        Courses courses = new Courses(legs, speedMps);
        List<Candidate> others = catalogue.measurements().stream()
                .filter(signal -> signal.message().bus().equals(bus))
                .toList();
        List<YawMatch> gyros = YawMatch.among(others, catalogue.flags(), courses).stream()
                .filter(Units::suit)
                .toList();
        YawMatch gyro = gyros.isEmpty() ? null : gyros.get(0);
        double mpsPerUnit = wheels.get(0).fit().factor().value();
        // A DBC file's unit tells a yaw rate. Wheels are a surer guide than a raw field that may be none.
        boolean clear = gyro != null && (gyro.signal() instanceof Candidate.Described || gyro.isClear(courses));
        Wheels.Pair axle =
                clear ? null : Wheels.turning(wheels, mpsPerUnit, courses).orElse(null);
        gyro = axle == null ? gyro : null;
        Trace yawRateRadS = gyro != null ? gyro.yawRateRadS() : axle != null ? axle.yawRateRadS(mpsPerUnit) : null;
        Optional<List<SpeedMatch>> rear = Wheels.rear(wheels, yawRateRadS);
        if (axle != null && rear.isPresent()) {
            axle = Wheels.turning(rear.get(), mpsPerUnit, courses).orElse(axle);
        }
        boolean signed =
                speedMps.values().filter(value -> value < BACKWARDS_MPS).count()
                        > wheels.get(0).signal().message().rateHz();
        List<Candidate> states = logs.bus().messages().stream()
                .filter(message -> message.bus().equals(bus))
                .flatMap(message -> catalogue.states().apply(message).stream())
                .toList();
        List<Run> runs = Run.allOf(legs, speedMps, yawRateRadS == null ? speedMps.scaled(0, 0) : yawRateRadS);
        return new Signals(
                leadS,
                legs,
                axle != null ? List.of(axle.left(), axle.right()) : rear.orElse(wheels),
                rear.isPresent() || wheels.size() <= 2,
                gyro,
                clear,
                axle,
                signed,
                signed
                        ? null
                        : GearMatch.among(states, runs).stream().findFirst().orElse(null));
    }

    boolean turns() {
        return gyro != null || axle != null;
    }

    String bus() {
        return speeds.get(0).signal().message().bus();
    }
}
