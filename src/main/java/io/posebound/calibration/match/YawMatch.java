package io.posebound.calibration.match;

import io.posebound.calibration.bus.Candidate;
import io.posebound.calibration.bus.Message;
import io.posebound.calibration.fit.Trace;
import io.posebound.calibration.sky.Leg;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
    private static final double OTHER_WAY_SHARE = 0.3;
    private static final int LEAST_SIGN_CHANGES = 20;

    private record Reading(Candidate signal, @Nullable Candidate signBit) {
        Trace trace() {
            if (signBit == null) {
                return signal.trace();
            }
            Trace bit = signBit.trace();
            return signal.trace().map((timeS, value) -> bit.at(timeS) > 0.5 ? -value : value);
        }

        /** A magnitude alone, or with some other flag, fits a drive whose turns all go one way. */
        boolean tellsBothWays(Trace trace, TurnFit fit) {
            double zero = -fit.offset().value() / fit.factor().value();
            DoubleSummaryStatistics seen = trace.values().summaryStatistics();
            double above = seen.getMax() - zero;
            double below = zero - seen.getMin();
            if (Math.min(above, below) > OTHER_WAY_SHARE * Math.max(above, below)) {
                return true;
            }
            if (signBit == null) {
                return signal.reaches(zero - OTHER_WAY_SHARE * (above - below));
            }
            return IntStream.range(1, trace.size())
                            .filter(i -> trace.value(i) * trace.value(i - 1) < 0)
                            .count()
                    >= LEAST_SIGN_CHANGES;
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
            if (fit != null && fit.matches() && reading.tellsBothWays(trace, fit)) {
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

    /** Whether the drive shows that this is neither a steering angle nor an acceleration. */
    public boolean isClear(Courses courses) {
        return costBySpeed(courses) > cost() + Shortlist.tie(courses.points().size());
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
