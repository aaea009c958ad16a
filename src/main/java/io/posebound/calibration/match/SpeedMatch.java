package io.posebound.calibration.match;

import io.posebound.calibration.bus.Candidate;
import io.posebound.calibration.bus.RawField;
import io.posebound.calibration.fit.Trace;
import io.posebound.calibration.sky.Leg;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A signal that follows the satellites' speed. */
public record SpeedMatch(Candidate signal, Trace trace, SpeedFit fit) implements Shortlist.Match {
    private static final int SCREENED_LEGS = 300;
    private static final int FITTED_LEGS = 1200;
    private static final int LEAST_LEGS = 15;
    private static final double LEAST_CORRELATION = 0.6;
    private static final double LEAST_RATE_HZ = 4;

    private static final double RESTING_MPS = 0.12;
    private static final double LEAST_REST_S = 1;
    private static final double COARSEST_TRIMMED_MPS = 0.02;

    /** All the candidates that do, the best first. */
    public static List<SpeedMatch> among(List<Candidate> candidates, List<Leg> legs) {
        List<Leg> few = Legs.thinned(legs, SCREENED_LEGS);
        List<Leg> many = Legs.thinned(legs, FITTED_LEGS);
        List<SpeedMatch> matches = new ArrayList<>();
        if (Legs.moving(legs).size() < LEAST_LEGS) {
            return matches;
        }
        for (Candidate signal : Shortlist.of(candidates, candidate -> correlation(candidate, few), LEAST_CORRELATION)) {
            Trace trace = signal.trace();
            SpeedFit fit = SpeedFit.of(many, trace);
            if (fit != null && fit.matches(many)) {
                matches.add(new SpeedMatch(signal, trace, fit));
            }
        }
        return Shortlist.distinct(matches, many.size()).stream()
                .map(SpeedMatch::trimmed)
                .toList();
    }

    private static double correlation(Candidate candidate, List<Leg> legs) {
        if (candidate.message().rateHz() < LEAST_RATE_HZ) {
            return 0;
        }
        Trace trace = candidate.trace();
        Correlation correlation = new Correlation();
        legs.forEach(leg -> correlation.add(trace.at(leg.timeS()), leg.speedMps(), 1 / SpeedFit.sigmaMps(leg)));
        return Shortlist.covers(trace, legs) ? correlation.value() : 0;
    }

    @Override
    public double cost() {
        return fit.cost();
    }

    public Trace speedMps() {
        return fit.apply(trace);
    }

    /** What the signal reads at rest, if the drive has a stop and it keeps one value then. */
    public OptionalDouble restingValue() {
        Trace speed = speedMps().map((timeS, value) -> Math.abs(value));
        double restingMps = RESTING_MPS + fit.offsetMps().margin();
        double[] resting = IntStream.range(0, trace.size())
                .filter(i -> speed.mean(trace.timeS(i), 0.5) < restingMps)
                .mapToDouble(trace::value)
                .sorted()
                .toArray();
        if (resting.length < LEAST_REST_S * signal.message().rateHz()) {
            return OptionalDouble.empty();
        }
        double median = resting[resting.length / 2];
        return 2 * Arrays.stream(resting).filter(value -> value == median).count() > resting.length
                ? OptionalDouble.of(median)
                : OptionalDouble.empty();
    }

    /** Low bits that go on changing at rest belong to something else. */
    private SpeedMatch trimmed() {
        SpeedMatch match = this;
        while (match.restingValue().isEmpty()) {
            if (!(match.signal instanceof RawField field) || match.fit.factor().value() > COARSEST_TRIMMED_MPS) {
                return this;
            }
            match = new SpeedMatch(field.coarser(), field.coarser().trace(), match.fit.withFactorTimes(2));
        }
        return match;
    }
}
