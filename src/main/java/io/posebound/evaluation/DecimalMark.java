package io.posebound.evaluation;

import java.util.regex.Pattern;

/** How a file writes its numbers. The other of point and comma may group thousands, as may a space or an apostrophe. */
enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char mark;
    private final Pattern number;
    private final Pattern grouping;

    DecimalMark(char mark, char other) {
        String group = "[" + other + " '\u2019]";
        this.mark = mark;
        this.grouping = Pattern.compile(group);
        this.number = Pattern.compile("[+-]?(([1-9]\\d{0,2}(G\\d{3}){1,4}|\\d+)(M\\d*)?|M\\d+)([eE][+-]?\\d+)?"
                .replace("G", group)
                .replace("M", "[" + mark + "]"));
    }

    /** The value, or NaN if the text is not a number with this mark. */
    double parse(String text) {
        String signed = text.replace('\u2212', '-');
        return number.matcher(signed).matches()
                ? Double.parseDouble(grouping.matcher(signed).replaceAll("").replace(mark, '.'))
                : Double.NaN;
    }
}
