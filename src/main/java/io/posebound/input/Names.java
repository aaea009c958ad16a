package io.posebound.input;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Helps with mistyped names: keys, signals, columns, files. */
public final class Names {
    private static final int MAX_COMPARED_CHARS = 128;
    private static final int MAX_LISTED = 12;
    private static final int MAX_QUOTED_CHARS = 60;

    private Names() {}

    /** The known name that was most likely meant, if any is close. Letter case does not count. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        String typed = fold(name);
        Optional<String> nearest = Optional.empty();
        int least = Integer.MAX_VALUE;
        for (String candidate : known) {
            String folded = fold(candidate);
            int edits = edits(typed, folded);
            int shorter = Math.min(typed.length(), folded.length());
            boolean part = shorter >= 3 && (folded.contains(typed) || typed.contains(folded));
            boolean close = edits <= Math.max(typed.length(), folded.length()) / 3 + (shorter > 2 ? 1 : 0);
            if ((part || close) && edits < least) {
                least = edits;
                nearest = Optional.of(candidate);
            }
        }
        return nearest;
    }

    /** A remedy for {@link InputException}: the nearest known name, or else the first few of them. */
    public static String remedy(String name, Collection<String> known) {
        String first = String.join(", ", known.stream().limit(MAX_LISTED).toList());
        return nearest(name, known)
                .map(nearest -> "The nearest known name is " + nearest)
                .orElse("Use one of: " + first + (known.size() > MAX_LISTED ? " and others" : ""));
    }

    /** Text from a file in quotes, short and without control characters, so that a message can show it. */
    public static String quote(String text) {
        return quote(text, MAX_QUOTED_CHARS);
    }

    /** The same for text that is worth up to {@code maxChars}, such as another program's message. */
    public static String quote(String text, int maxChars) {
        String shown = text.length() > maxChars ? text.substring(0, maxChars) + "..." : text;
        return '"' + shown.replaceAll("[\\p{Cc}\\p{Cf}]", "?") + '"';
    }

    private static String fold(String name) {
        return name.substring(0, Math.min(name.length(), MAX_COMPARED_CHARS)).toLowerCase(Locale.ROOT);
    }

    /** Insertions, deletions, substitutions and swaps of neighbours (optimal string alignment). */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int substituted = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(substituted, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
