package io.posebound.evaluation;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Prints scores. */
public final class ScoreTable {
    private static final int GAP = 3;

    private ScoreTable() {}

    /** One column for each name, in the map's order. */
    public static String text(Map<String, Score> columns) {
        List<List<String>> rows = cells(columns);
        int[] widths = new int[columns.size() + 1];
        for (List<String> row : rows) {
            Arrays.setAll(
                    widths, column -> Math.max(widths[column], row.get(column).length()));
        }
        StringBuilder table = new StringBuilder();
        for (List<String> row : rows) {
            table.append(row.get(0)).append(" ".repeat(widths[0] - row.get(0).length()));
            for (int column = 1; column < row.size(); column++) {
                table.append(" ".repeat(GAP + widths[column] - row.get(column).length()));
                table.append(row.get(column));
            }
            table.append('\n');
        }
        return table.toString();
    }

    /** The header and the rows, without those that no column has a figure for. */
    static List<List<String>> cells(Map<String, Score> columns) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("", columns.keySet()));
        for (Figure figure : Figure.values()) {
            if (columns.values().stream().anyMatch(score -> figure.of(score).isPresent())) {
                rows.add(row(
                        figure.label(),
                        columns.values().stream().map(figure::text).toList()));
            }
        }
        return rows;
    }

    /** The figures by their keys. A figure that is unknown is null. */
    static ObjectNode figures(Score score) {
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        for (Figure figure : Figure.values()) {
            object.put(figure.key(), figure.of(score).orElse(null));
        }
        return object;
    }

    private static List<String> row(String label, Collection<String> cells) {
        List<String> row = new ArrayList<>(List.of(label));
        row.addAll(cells);
        return row;
    }
}
