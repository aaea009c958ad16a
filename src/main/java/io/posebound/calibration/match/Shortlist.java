package io.posebound.calibration.match;

import io.posebound.calibration.bus.Candidate;
import io.posebound.calibration.fit.Trace;
import io.posebound.calibration.sky.Leg;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Narrows many candidates down to those worth a fit, and fitted ones down to one for any bit. */
final class Shortlist {
    private static final int LENGTH = 60;
    private static final double LEAST_COVERAGE = 0.7;

    /** A fitted candidate. */
    interface Match {
        Candidate signal();

        double cost();
    }

    private record Scored<T>(T item, double score) {}

    private Shortlist() {}

    /** The items with the highest scores above {@code least}. */
    static <T> List<T> of(List<T> items, ToDoubleFunction<T> score, double least) {
        return items.stream()
                .map(item -> new Scored<>(item, score.applyAsDouble(item)))
                .filter(scored -> scored.score() > least)
                .sorted(Comparator.comparingDouble(scored -> -scored.score()))
                .limit(LENGTH)
                .map(Scored::item)
                .toList();
    }

    static boolean covers(Trace signal, List<Leg> legs) {
        return Legs.within(legs, signal).size() >= LEAST_COVERAGE * legs.size();
    }

    /**
     * The best first, and none that overlaps a better one. Of those that fit alike the longest wins, since the
     * satellites show neither a number's finest bits nor the copies of its sign.
     */
    static <T extends Match> List<T> distinct(List<T> matches, int rows) {
        List<T> left = new ArrayList<>(matches);
        left.sort(Comparator.comparingDouble(Match::cost));
        List<T> chosen = new ArrayList<>();
        while (!left.isEmpty()) {
            T best = left.get(0);
            T longest = left.stream()
                    .filter(match -> match.signal().overlaps(best.signal()) && match.cost() <= best.cost() + tie(rows))
                    .max(Comparator.comparingInt(match -> match.signal().bits()))
                    .orElse(best);
            chosen.add(longest);
            left.removeIf(match ->
                    match.signal().overlaps(longest.signal()) || match.signal().overlaps(best.signal()));
        }
        return chosen;
    }

    /** Costs that differ by less do not tell two fits apart. */
    static double tie(int rows) {
        return 4 + 0.01 * rows;
    }
}
