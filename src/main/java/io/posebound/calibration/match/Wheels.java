package io.posebound.calibration.match;

import io.posebound.calibration.bus.Candidate;
import io.posebound.calibration.bus.Message;
import io.posebound.calibration.fit.Estimate;
import io.posebound.calibration.fit.Regression;
import io.posebound.calibration.fit.Trace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the wheels among the speeds, and the rear ones among the wheels. */
public final class Wheels {
    private static final Pattern REAR = Pattern.compile("rear|hinten|(?<![a-z])(?:rl|rr|lr|hl|hr)(?![a-z])");
    private static final double SAME_SCALE = 0.04;
    private static final double LEAST_HALF_TRACK_M = 0.25;
    private static final double STEP_S = 0.5;
    private static final double LEAST_SPEED_MPS = 1.5;

    /**
     * How a wheel differs from the mean of all: {@code -left * w + ahead * w² / v}.
     *
     * @param ahead half the square of its distance from the rear axle, less the mean of that
     */
    private record Place(SpeedMatch wheel, Estimate leftM, Estimate ahead) {}

    /** Two wheels whose difference gives the yaw rate. The fit is that of right minus left in m/s. */
    public record Pair(SpeedMatch left, SpeedMatch right, TurnFit fit) {
        /** As if the vehicle went forwards. */
        public Trace yawRateRadS(double mpsPerUnit) {
            Trace speedMps = left.speedMps();
            return difference(left, right, mpsPerUnit)
                    .map((timeS, mps) ->
                            fit.factor().value() * mps + fit.offset().value() * speedMps.at(timeS));
        }
    }

    private Wheels() {}

    /** The speeds that come several to a message at one scale, as wheels do; else the best speed alone. */
    public static List<SpeedMatch> among(List<SpeedMatch> speeds) {
        List<SpeedMatch> grouped = speeds.stream()
                .filter(speed -> speeds.stream()
                                .filter(other -> other.signal()
                                                .message()
                                                .equals(speed.signal().message())
                                        && alike(speed, other))
                                .count()
                        > 1)
                .toList();
        return grouped.isEmpty()
                ? List.of(speeds.get(0))
                : grouped.stream()
                        .filter(speed -> alike(speed, grouped.get(0)))
                        .sorted(Comparator.comparing(speed -> speed.signal().name()))
                        .toList();
    }

    private static boolean alike(SpeedMatch a, SpeedMatch b) {
        Message one = a.signal().message();
        Message other = b.signal().message();
        return Math.abs(a.fit().factor().value() / b.fit().factor().value() - 1) < SAME_SCALE
                && Math.abs(a.fit().offsetMps().value() - b.fit().offsetMps().value())
                        < 1 + SAME_SCALE * Math.abs(a.fit().offsetMps().value())
                && one.bus().equals(other.bus())
                && Math.abs(one.rateHz() / other.rateHz() - 1) < 0.1;
    }

    /** The two rear wheels: by their names, or as the left and the right one that run least in a bend. */
    public static Optional<List<SpeedMatch>> rear(List<SpeedMatch> wheels, @Nullable Trace yawRateRadS) {
        List<SpeedMatch> named = wheels.stream().filter(Wheels::isNamedRear).toList();
        if (named.size() == 2) {
            return Optional.of(named);
        }
        if (yawRateRadS == null || wheels.size() < 3) {
            return Optional.empty();
        }
        Trace mean = Trace.meanOf(wheels.stream().map(SpeedMatch::speedMps).toList());
        List<Place> places = wheels.stream()
                .flatMap(wheel -> place(wheel, mean, yawRateRadS).stream())
                .toList();
        return hindmost(places, 1).flatMap(left -> hindmost(places, -1).map(right -> List.of(left, right)));
    }

    /** The pair whose difference best explains the course, if any does with a vehicle's track. */
    public static Optional<Pair> turning(List<SpeedMatch> wheels, double mpsPerUnit, Courses courses) {
        List<Pair> pairs = new ArrayList<>();
        for (SpeedMatch left : wheels) {
            for (SpeedMatch right : wheels) {
                boolean oneFrame = !left.equals(right)
                        && left.signal().message().equals(right.signal().message());
                TurnFit fit = oneFrame ? TurnFit.ofWheels(courses, difference(left, right, mpsPerUnit)) : null;
                if (fit != null
                        && fit.showsScale()
                        && fit.factor().value() > 1 / 3.0
                        && fit.factor().value() < 1 / 0.8) {
                    pairs.add(new Pair(left, right, fit));
                }
            }
        }
        return pairs.stream().min(Comparator.comparingDouble(pair -> pair.fit().cost()));
    }

    private static Trace difference(SpeedMatch left, SpeedMatch right, double mpsPerUnit) {
        return right.trace()
                .map((timeS, value) -> mpsPerUnit * (value - left.trace().at(timeS)));
    }

    private static boolean isNamedRear(SpeedMatch wheel) {
        String words =
                wheel.signal().name().replaceAll("(?<=[a-z])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
        return wheel.signal() instanceof Candidate.Described
                && REAR.matcher(words).find();
    }

    private static Optional<Place> place(SpeedMatch wheel, Trace meanMps, Trace yawRateRadS) {
        Trace own = wheel.speedMps();
        Regression regression = new Regression(4);
        for (double timeS = own.timeS(0) + STEP_S; timeS < own.timeS(own.size() - 1); timeS += STEP_S) {
            double speed = meanMps.mean(timeS, STEP_S / 2);
            double turn = yawRateRadS.mean(timeS, STEP_S / 2);
            if (speed > LEAST_SPEED_MPS) {
                regression.add(
                        timeS,
                        0,
                        own.mean(timeS, STEP_S / 2) - speed,
                        0.02,
                        -turn,
                        turn * turn / speed,
                        speed,
                        meanMps.slope(timeS));
            }
        }
        return Optional.ofNullable(regression.solve()).map(fit -> new Place(wheel, fit.get(0), fit.get(1)));
    }

    private static Optional<SpeedMatch> hindmost(List<Place> places, int side) {
        List<Place> row = places.stream()
                .filter(place -> side * place.leftM().value() - place.leftM().margin() > LEAST_HALF_TRACK_M)
                .sorted(Comparator.comparingDouble(place -> place.ahead().value()))
                .toList();
        if (row.isEmpty() || (row.size() == 1 && places.size() > 3)) {
            return Optional.empty();
        }
        Estimate last = row.get(0).ahead();
        boolean clear = row.size() == 1
                || !last.allows(row.get(1).ahead().value(), row.get(1).ahead().margin());
        return clear ? Optional.of(row.get(0).wheel()) : Optional.empty();
    }
}
