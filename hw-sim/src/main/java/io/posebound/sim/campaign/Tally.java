package io.posebound.sim.campaign;

import io.posebound.evaluation.Score;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The result of a campaign, in words and a table. */
public final class Tally {
    private static final String ROW = "%-18s %6s %8s %7s %9s %7s %12s %8s %10s%n";

    private Tally() {}

    public static String text(List<Trial> trials, double risk) {
        StringBuilder text = new StringBuilder(String.format(
                ROW,
                "kind",
                "drives",
                "poses",
                "misses",
                "miss rate",
                "missing",
                "availability",
                "radius m",
                "error95 m"));
        for (Theme theme : Theme.values()) {
            List<Trial> own = trials.stream()
                    .filter(trial -> Theme.of(trial.seed()) == theme)
                    .toList();
            if (!own.isEmpty()) {
                text.append(row(theme.label(), own));
            }
        }
        text.append(row("all", trials));
        text.append(String.format(
                Locale.ROOT, "%nObserved miss rate %s at a stated risk of %s.%n", number(missRate(trials), 5), risk));
        String seeds = trials.stream()
                .filter(trial -> trial.score().misses() > 0)
                .map(trial -> trial.seed() + " (" + trial.score().misses() + ")")
                .collect(Collectors.joining(", "));
        return text + (seeds.isEmpty() ? "No drive had a miss." : "Seeds with misses: " + seeds) + "\n";
    }

    private static String row(String label, List<Trial> trials) {
        List<Score> scores = trials.stream().map(Trial::score).toList();
        return String.format(
                ROW,
                label,
                scores.size(),
                scores.stream().mapToLong(Score::claims).sum(),
                scores.stream().mapToLong(Score::misses).sum(),
                number(missRate(trials), 5),
                scores.stream().filter(score -> score.misses() > 0).count(),
                number(
                        scores.stream()
                                .mapToDouble(Score::availability)
                                .average()
                                .orElse(Double.NaN),
                        3),
                number(median(scores, Score::radiusMedianM), 1),
                number(median(scores, Score::errorP95M), 1));
    }

    private static double missRate(List<Trial> trials) {
        return trials.stream()
                        .mapToDouble(trial -> (double) trial.score().misses())
                        .sum()
                / trials.stream()
                        .mapToDouble(trial -> (double) trial.score().claims())
                        .sum();
    }

    /** Over the drives that have the figure. */
    private static double median(List<Score> scores, ToDoubleFunction<Score> figure) {
        double[] values = scores.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return values.length == 0 ? Double.NaN : (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    }

    private static String number(double value, int decimals) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
