package io.posebound.calibration.match;

import io.posebound.calibration.bus.Candidate;
import io.posebound.calibration.fit.Trace;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A signal that tells the direction.
 *
 * @param reverse its values in reverse
 * @param forward its values when driving forwards
 * @param observed whether it was seen in reverse; else the DBC's names for its values say so
 */
public record GearMatch(Candidate signal, Set<Double> reverse, Set<Double> forward, boolean observed) {
    /** A gear is believed for 2.5 s. */
    private static final double LEAST_RATE_HZ = 0.8;

    private static final int MOST_FORWARD_VALUES = 12;

    /** A rarer value is a damaged frame, or the neutral of a shift. */
    private static final double LEAST_SHARE = 0.02;

    private static final Pattern REVERSE = Pattern.compile("(?i)(?:.*[ _])?(?:r|rev|reverse)(?:[ _]gear)?");
    private static final Pattern NEUTRAL = Pattern.compile("(?i)(?:.*[ _])?(?:n|neutral)");

    /** The candidates that do, the most likely first. */
    public static List<GearMatch> among(List<Candidate> candidates, List<Run> runs) {
        return candidates.stream()
                .filter(signal -> signal.bits() <= Byte.SIZE && signal.message().rateHz() >= LEAST_RATE_HZ)
                .flatMap(signal -> of(signal, runs).stream())
                .sorted(Comparator.comparing((GearMatch match) ->
                                named(match.signal, REVERSE).isEmpty())
                        .thenComparingInt(match -> match.observed ? match.forward.size() : 0)
                        .thenComparingDouble(
                                match -> -Math.rint(match.signal.message().rateHz()))
                        .thenComparingInt(match -> -match.signal.bits()))
                .toList();
    }

    private static Optional<GearMatch> of(Candidate signal, List<Run> runs) {
        Trace trace = signal.trace();
        Set<Double> forward = usualValues(trace, runs, Run.Direction.FORWARD, LEAST_SHARE / 10);
        Set<Double> reverse = usualValues(trace, runs, Run.Direction.REVERSE, 5 * LEAST_SHARE);
        Set<Double> namedReverse = named(signal, REVERSE);
        if (forward.isEmpty()
                || forward.size() > MOST_FORWARD_VALUES
                || reverse.size() > 1
                || !Collections.disjoint(forward, reverse)
                || !Collections.disjoint(forward, namedReverse)) {
            return Optional.empty();
        }
        Set<Double> sure = usualValues(trace, runs, Run.Direction.FORWARD, LEAST_SHARE);
        sure.removeAll(named(signal, NEUTRAL));
        if (!namedReverse.isEmpty()) {
            List<Double> namedForward = ((Candidate.Described) signal).signal().forwardGears(List.copyOf(namedReverse));
            boolean agrees =
                    reverse.isEmpty() ? !Collections.disjoint(sure, namedForward) : namedReverse.containsAll(reverse);
            sure.addAll(namedForward);
            return agrees
                    ? Optional.of(new GearMatch(signal, namedReverse, sure, !reverse.isEmpty()))
                    : Optional.empty();
        }
        return reverse.isEmpty() || sure.isEmpty() || !reversesMidway(runs)
                ? Optional.empty()
                : Optional.of(new GearMatch(signal, reverse, sure, true));
    }

    /** Else any flag that changes once, such as a seat belt's, would pass for the gear. */
    public static boolean reversesMidway(List<Run> runs) {
        List<Run.Direction> known = runs.stream()
                .map(Run::direction)
                .filter(it -> it != Run.Direction.UNKNOWN)
                .toList();
        return IntStream.range(1, known.size())
                        .filter(i -> known.get(i) != known.get(i - 1))
                        .count()
                >= 2;
    }

    private static Set<Double> usualValues(Trace trace, List<Run> runs, Run.Direction direction, double leastShare) {
        Map<Double, Integer> counts = new TreeMap<>();
        int total = 0;
        int at = 0;
        for (Run run : runs) {
            for (; at < trace.size() && trace.timeS(at) <= run.toS(); at++) {
                if (run.direction() == direction && run.holds(trace.timeS(at))) {
                    counts.merge(trace.value(at), 1, Integer::sum);
                    total++;
                }
            }
        }
        double least = leastShare * total;
        counts.values().removeIf(count -> count < least);
        return new TreeSet<>(counts.keySet());
    }

    private static Set<Double> named(Candidate signal, Pattern name) {
        Set<Double> values = new TreeSet<>();
        if (signal instanceof Candidate.Described described) {
            described.signal().labels().forEach((value, label) -> {
                if (name.matcher(label).matches() && !label.matches("(?i)not?[ _].*")) {
                    values.add(value);
                }
            });
        }
        return values;
    }
}
