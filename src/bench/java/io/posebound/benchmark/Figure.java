package io.posebound.benchmark;

import java.util.Locale;

/** One line of the table. */
record Figure(String what, String value, String baseline, String target, Verdict verdict) {
    static final String HEADER = """
            | Row | What | Figure | Baseline | Target | Met |
            |---|---|---|---|---|---|""";

    /** Whether the figure meets its target. */
    enum Verdict {
        MET("yes"),
        MISSED("no"),
        NONE("");

        private final String word;

        Verdict(String word) {
            this.word = word;
        }
    }

    Figure(String what, String value, String baseline, String target, boolean met) {
        this(what, value, baseline, target, met ? Verdict.MET : Verdict.MISSED);
    }

    /** A figure without a target. */
    Figure(String what, String value, String baseline) {
        this(what, value, baseline, "", Verdict.NONE);
    }

    static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    String markdown(String row) {
        return "| " + String.join(" | ", "`" + row + "`", what, value, baseline, target, verdict.word) + " |";
    }
}
