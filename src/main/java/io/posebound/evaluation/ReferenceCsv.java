package io.posebound.evaluation;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.input.InputException;
import io.posebound.input.Names;
import io.posebound.input.TextFile;
import io.posebound.input.TextLines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code reference.csv} as people and spreadsheets save it: with any common separator and decimal mark, columns
 * in any order and letter case, further columns, a title, comments and empty rows.
 */
final class ReferenceCsv {
    static final int MAX_ROWS = 5_000_000;

    private static final int MAX_TITLE_LINES = 100;
    private static final String SEPARATORS = ",;\t| ";

    /** A spreadsheet's error values, such as #N/A and #REF!, are no comments. */
    private static final Pattern COMMENT = Pattern.compile("#(?!N/[AV]$|NV$|[A-Z/0]+[!?]$)");

    private static final String HEADER =
            Arrays.stream(Column.values()).map(Column::title).collect(Collectors.joining(","));

    private enum Column {
        GPS_WEEK(0, 15_000),
        TOW(0, 100 * GpsTime.SECONDS_PER_WEEK),
        LAT(-90, 90),
        LON(-180, 360),
        HEIGHT(-20_000, 100_000),
        HEADING_DEG(-1_000_000, 1_000_000),
        ERROR_M(0, 1_000_000),
        HEADING_ERROR_DEG(0, 360);

        private final int least;
        private final int most;

        Column(int least, int most) {
            this.least = least;
            this.most = most;
        }

        String title() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A line read as a header: the normalised titles, and the wanted ones that it lacks. */
    private record Header(char separator, List<String> titles, List<String> missing) {
        static Header of(String line, char separator) {
            List<String> titles = CsvLine.split(line, separator).stream()
                    .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", " "))
                    .map(title -> title.strip().replace(' ', '_'))
                    .dropWhile(title -> separator == ' ' && title.isEmpty())
                    .toList();
            List<String> missing = Arrays.stream(Column.values())
                    .map(Column::title)
                    .filter(title -> !titles.contains(title))
                    .toList();
            return new Header(separator, titles, missing);
        }

        /** The reading of the line that finds the most columns. */
        static Header best(String line) {
            Header best = of(line, SEPARATORS.charAt(0));
            for (int i = 1; i < SEPARATORS.length(); i++) {
                Header other = of(line, SEPARATORS.charAt(i));
                best = other.missing.size() < best.missing.size() ? other : best;
            }
            return best;
        }
    }

    private final TextLines lines;
    private final Header header;

    private ReferenceCsv(TextLines lines, Header header) {
        this.lines = lines;
        this.header = header;
    }

    static List<Truth> read(Path file, Consumer<String> notes) {
        try (TextLines lines = TextFile.lines(file)) {
            List<Truth> rows = new ReferenceCsv(lines, header(file, lines)).rows(note -> notes.accept(file + note));
            if (rows.size() < 2) {
                throw new InputException(file, "", "it has fewer than two rows", "Give a row for each instant");
            }
            return rows;
        }
    }

    private static Header header(Path file, TextLines lines) {
        InputException nearest = new InputException(file, "", "it has no header", "Start it with the line " + HEADER);
        int fewestMissing = Column.values().length - 1;
        for (String line = lines.next(); line != null && lines.number() <= MAX_TITLE_LINES; line = lines.next()) {
            Header header = Header.best(line);
            if (header.missing.isEmpty()) {
                refuseRepeatedTitle(header, lines);
                return header;
            }
            if (header.missing.size() < fewestMissing) {
                fewestMissing = header.missing.size();
                nearest = lines.error(
                        "the header lacks " + String.join(", ", header.missing), "Give it the columns " + HEADER);
            }
        }
        throw nearest;
    }

    private static void refuseRepeatedTitle(Header header, TextLines lines) {
        for (Column column : Column.values()) {
            if (header.titles.indexOf(column.title()) != header.titles.lastIndexOf(column.title())) {
                throw lines.error("two columns are named " + column.title(), "Rename or remove one");
            }
        }
    }

    private List<Truth> rows(Consumer<String> notes) {
        List<Truth> rows = new ArrayList<>();
        for (String row = nextRow(); row != null; row = nextRow()) {
            List<String> fields = CsvLine.split(row, header.separator);
            if (fields.stream().allMatch(String::isEmpty)
                    || COMMENT.matcher(fields.get(0)).lookingAt()) {
                continue;
            }
            if (rows.size() == MAX_ROWS) {
                throw lines.error("there are more than " + MAX_ROWS + " rows", "Thin the reference or split the drive");
            }
            if (!lines.terminated() && isCut(fields)) {
                notes.accept(", line " + lines.number() + ": the last line is cut, and is left out");
            } else if (!isRepeatedHeader(row, fields)) {
                rows.add(truth(fields));
            }
        }
        return rows;
    }

    /** A quoted remark may span lines. */
    private @Nullable String nextRow() {
        String row = lines.next();
        for (int more = 0; row != null && !row.startsWith("#") && CsvLine.isOpen(row) && lines.terminated(); more++) {
            String next = lines.next();
            if (next == null || more == MAX_TITLE_LINES) {
                throw lines.error("a quote above this line is not closed", "Close or remove it");
            }
            row += " " + next;
        }
        return row;
    }

    private boolean isCut(List<String> fields) {
        return Arrays.stream(Column.values())
                .anyMatch(column -> text(fields, column).isEmpty());
    }

    /** Files that were joined have one in the middle. */
    private boolean isRepeatedHeader(String row, List<String> fields) {
        return text(fields, Column.LAT).equalsIgnoreCase(Column.LAT.title())
                && Header.of(row, header.separator).equals(header);
    }

    private Truth truth(List<String> fields) {
        if (fields.stream().skip(header.titles.size()).anyMatch(field -> !field.isEmpty())) {
            throw lines.error(
                    "the row has more fields than the header",
                    "With decimal commas, separate the fields with semicolons");
        }
        // Coordinates have no thousands to group, so a comma in them is the decimal mark.
        boolean comma = (text(fields, Column.LAT) + text(fields, Column.LON)).contains(",");
        DecimalMark mark = comma ? DecimalMark.COMMA : DecimalMark.POINT;
        return new Truth(
                number(fields, Column.GPS_WEEK, mark) * GpsTime.SECONDS_PER_WEEK + number(fields, Column.TOW, mark),
                new Geodetic(
                        number(fields, Column.LAT, mark),
                        number(fields, Column.LON, mark),
                        number(fields, Column.HEIGHT, mark)),
                number(fields, Column.HEADING_DEG, mark),
                number(fields, Column.ERROR_M, mark),
                number(fields, Column.HEADING_ERROR_DEG, mark));
    }

    private double number(List<String> fields, Column column, DecimalMark mark) {
        String text = text(fields, column);
        double value = mark.parse(text);
        if (!(value >= column.least && value <= column.most)) {
            throw lines.error(
                    column.title() + " is " + (text.isEmpty() ? "missing" : Names.quote(text)),
                    "Give a number from " + column.least + " to " + column.most
                            + ", with the same decimal mark as lat, or remove the row");
        }
        return value;
    }

    private String text(List<String> fields, Column column) {
        int index = header.titles.indexOf(column.title());
        return index < fields.size() ? fields.get(index) : "";
    }
}
