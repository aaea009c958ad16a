package io.posebound.calibration.match;

import io.posebound.calibration.bus.Candidate;
import io.posebound.calibration.bus.Message;
import io.posebound.calibration.fit.Trace;
import io.posebound.calibration.sky.Leg;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A signal that follows the satellites' rate of turn.
 *
 * @param signBit where the signal is a magnitude, the bit that is 1 when it counts as negative
 * @param trace with that sign
 */
public record YawMatch(Candidate signal, @Nullable Candidate signBit, Trace trace, TurnFit fit)
        implements Shortlist.Match {
    private static final double LEAST_CORRELATION = 0.25;
    private static final double LEAST_MAGNITUDE_CORRELATION = 0.7;
    private static final double LEAST_RATE_HZ = 8;
    private static final int SCREENED_LEGS = 100;

    private record Reading(Candidate signal, @Nullable Candidate signBit) {
        Trace trace() {
            if (signBit == null) {
                return signal.trace();
            }
            Trace bit = signBit.trace();
            return signal.trace().map((timeS, value) -> bit.at(timeS) > 0.5 ? -value : value);
        }
    }

    /**
     * All the candidates that do, the best first.
     *
     * @param flags gives the single bits of a message
     */
    public static List<YawMatch> among(
            List<Candidate> candidates, Function<Message, List<Candidate>> flags, Courses courses) {
        List<Leg> legs =
                Legs.thinned(courses.points().stream().map(Courses.Point::leg).toList(), SCREENED_LEGS);
        List<Candidate> quick = candidates.stream()
                .filter(signal -> signal.bits() > 1 && signal.message().rateHz() >= LEAST_RATE_HZ)
                .toList();
        List<Reading> readings = new ArrayList<>();
        quick.forEach(signal -> readings.add(new Reading(signal, null)));
        for (Candidate magnitude : Shortlist.of(
                quick, signal -> magnitudeCorrelation(signal.trace(), courses), LEAST_MAGNITUDE_CORRELATION)) {
            flags.apply(magnitude.message()).stream()
                    .filter(bit -> !bit.overlaps(magnitude))
                    .forEach(bit -> readings.add(new Reading(magnitude, bit)));
        }
        List<YawMatch> matches = new ArrayList<>();
        for (Reading reading :
                Shortlist.of(readings, it -> Math.abs(courses.correlation(it.trace(), false)), LEAST_CORRELATION)) {
            Trace trace = reading.trace();
            TurnFit fit = Shortlist.covers(trace, legs) ? TurnFit.ofGyro(courses, trace) : null;
            if (fit != null && fit.matches()) {
                matches.add(new YawMatch(reading.signal(), reading.signBit(), trace, fit));
            }
        }
        return Shortlist.distinct(matches, courses.points().size()).stream()
                .filter(match -> match.costBySpeed(courses)
                        > match.cost() - Shortlist.tie(courses.points().size()))
                .toList();
    }

    private static double magnitudeCorrelation(Trace trace, Courses courses) {
        return trace.values().allMatch(value -> value >= 0) ? courses.correlation(trace, true) : 0;
    }

    @Override
    public double cost() {
        return fit.cost();
    }

    /** Counter-clockwise, without its bias. */
    public Trace yawRateRadS() {
        return trace.scaled(fit.factor().value(), fit.offset().value());
    }

    /** Whether the drive shows that this is neither a steering angle nor an acceleration, and beats the others. */
    public boolean isClear(List<YawMatch> others, Courses courses) {
        double tie = Shortlist.tie(courses.points().size());
        return costBySpeed(courses) > cost() + tie && others.stream().allMatch(other -> other.cost() > cost() + tie);
    }

    /** A steering angle fits better times the speed, and a lateral acceleration divided by it. */
    private double costBySpeed(Courses courses) {
        Trace speed = courses.speedMps();
        return DoubleStream.of(1, -1)
                .mapToObj(power -> TurnFit.ofGyro(
                        courses,
                        yawRateRadS().map((timeS, rate) -> rate * Math.pow(Math.max(1, speed.at(timeS)), power))))
                .mapToDouble(other -> other == null ? Double.POSITIVE_INFINITY : other.cost())
                .min()
                .orElseThrow();
    }
}
