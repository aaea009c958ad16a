package io.posebound.evaluation;

import java.util.ArrayList;
import java.util.List;

/** Splits one line of CSV as spreadsheets write it. */
final class CsvLine {
    private CsvLine() {}

    /** The fields without their quotes and outer blanks. With a space as separator, a row of them counts as one. */
    static List<String> split(String line, char separator) {
        List<String> fields = new ArrayList<>();
        StringBuilder field = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"') {
                quoted = !quoted;
            } else if (c != separator || quoted) {
                field.append(Character.isSpaceChar(c) ? ' ' : c);
            } else if (separator != ' ' || !field.isEmpty()) {
                fields.add(field.toString().strip());
                field.setLength(0);
            }
        }
        fields.add(field.toString().strip());
        return fields;
    }

    /** Whether a quote is open at the end of the text, so that the row goes on in the next line. */
    static boolean isOpen(String text) {
        return text.chars().filter(c -> c == '"').count() % 2 == 1;
    }
}
