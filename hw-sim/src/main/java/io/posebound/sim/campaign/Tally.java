package io.posebound.sim.campaign;

import io.posebound.evaluation.Score;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** The result of a campaign, in words and a table. */
public final class Tally {
    private static final String ROW = "%-19s %6s %8s %7s %9s %7s %12s %8s %10s %7s %12s %6s%n";

    private Tally() {}

    public static String text(List<Trial> trials, double risk) {
        StringBuilder table = new StringBuilder(String.format(
                ROW,
                "kind",
                "drives",
                "poses",
                "misses",
                "miss rate",
                "missing",
                "availability",
                "radius m",
                "error95 m",
                "false s",
                "free false s",
                "ok"));
        StringBuilder notes = new StringBuilder();
        for (Theme theme : Theme.values()) {
            List<Trial> own =
                    trials.stream().filter(trial -> trial.theme() == theme).toList();
            if (!own.isEmpty()) {
                table.append(row(theme.label(), own));
                notes.append(notes(theme, own));
            }
        }
        String seeds = trials.stream()
                .filter(trial -> trial.failures() > 0)
                .map(Tally::failure)
                .collect(Collectors.joining());
        return table + row("all", trials) + "\n" + notes + furtherBounds(trials)
                + "Observed miss rate " + number(missRate(trials), 5) + " (standard error "
                + number(missRateError(trials), 5) + ") at a stated risk of " + risk + ".\n"
                + (seeds.isEmpty()
                        ? "No drive had a miss.\n"
                        : "Drives with misses, each repeated by --drives 1 and:\n" + seeds);
    }

    private static String failure(Trial trial) {
        Findings found = trial.findings();
        return "  --kind " + trial.theme().name().toLowerCase(Locale.ROOT) + " --seed " + trial.seed() + "  ("
                + trial.score().misses() + " false domains; " + String.join(", ", found.broken) + " from "
                + number(found.falseS.getMin(), 1) + " to " + number(found.falseS.getMax(), 1) + " s)\n";
    }

    /** Misses come in runs, so the drives are the independent trials. */
    private static double missRateError(List<Trial> trials) {
        double rate = missRate(trials);
        double squares = trials.stream()
                .map(Trial::score)
                .mapToDouble(score -> Math.pow((double) score.misses() - rate * (double) score.claims(), 2))
                .sum();
        return Math.sqrt(squares * trials.size() / (trials.size() - 1))
                / (double) trials.stream()
                        .mapToLong(trial -> trial.score().claims())
                        .sum();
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
                number(median(scores, Score::radiusMedianM), 2),
                number(median(scores, Score::errorP95M), 2),
                number(scores.stream().mapToDouble(Score::longestMissS).max().orElse(Double.NaN), 1),
                number(
                        sum(trials, found -> found.freeClaims) == 0
                                ? Double.NaN
                                : most(trials, found -> found.longestFreeMissS),
                        1),
                number(share(trials, found -> found.ok, found -> found.settled), 3));
    }

    private static String notes(Theme theme, List<Trial> trials) {
        String text = "";
        if (theme == Theme.FERRY) {
            text += "ferry, at worst: ok " + number(most(trials, found -> found.okAboardS), 1)
                    + " s after the sky went; after its return, false until "
                    + number(most(trials, found -> found.falseAshoreS), 1) + " s and first true at "
                    + number(most(trials, found -> found.trueAshoreS), 1) + " s.\n";
        }
        if (theme == Theme.LANES) {
            text += "lanes: roads lacks a true lanelet in " + sum(trials, found -> found.wrongLanes) + " of the "
                    + sum(trials, found -> found.laneClaims) + " poses that have it.\n";
        }
        if (theme == Theme.LANES || sum(trials, found -> found.onCarrier) > 0) {
            double[] acrossM = trials.stream()
                    .flatMap(trial -> trial.findings().acrossM.stream())
                    .mapToDouble(Double::doubleValue)
                    .sorted()
                    .toArray();
            text += theme.label() + ": across_m is at most "
                    + number(acrossM.length == 0 ? Double.NaN : acrossM[(int) Math.ceil(0.95 * acrossM.length) - 1], 2)
                    + " m for 95 % of the poses; "
                    + number(share(trials, found -> found.onCarrier, found -> found.settled), 3)
                    + " of them rest on carrier phase.\n";
        }
        return text;
    }

    private static String furtherBounds(List<Trial> trials) {
        List<Score.OptionalBound> heights =
                trials.stream().map(trial -> trial.score().details().height()).toList();
        return missed("free_radius_m", sum(trials, found -> found.freeMisses), sum(trials, found -> found.freeClaims))
                + missed(
                        "height_bound_m",
                        heights.stream().mapToLong(Score.OptionalBound::misses).sum(),
                        heights.stream().mapToLong(Score.OptionalBound::judged).sum());
    }

    private static String missed(String field, long misses, long claims) {
        return claims == 0 ? "" : field + " missed in " + misses + " of " + claims + " poses.\n";
    }

    private static double missRate(List<Trial> trials) {
        return (double) trials.stream()
                        .mapToLong(trial -> trial.score().misses())
                        .sum()
                / (double) trials.stream()
                        .mapToLong(trial -> trial.score().claims())
                        .sum();
    }

    private static long sum(List<Trial> trials, ToLongFunction<Findings> count) {
        return trials.stream().map(Trial::findings).mapToLong(count).sum();
    }

    private static double share(List<Trial> trials, ToLongFunction<Findings> part, ToLongFunction<Findings> whole) {
        return (double) sum(trials, part) / (double) sum(trials, whole);
    }

    private static double most(List<Trial> trials, ToDoubleFunction<Findings> figure) {
        return trials.stream().map(Trial::findings).mapToDouble(figure).max().orElse(Double.NaN);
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
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
    }
}
