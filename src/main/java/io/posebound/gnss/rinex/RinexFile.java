package io.posebound.gnss.rinex;

import io.posebound.input.InputException;
import io.posebound.input.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splits a file into header lines and records, and keeps count of the records that could not be read. A header line is
 * known by its label wherever it stands, as in an event or where two files were joined.
 */
final class RinexFile implements AutoCloseable {
    static final String VERSION = "RINEX VERSION / TYPE";
    static final int LABEL = 60;

    /** RINEX 2 spreads an epoch of 100 satellites with 30 observation types over 600 lines. */
    static final int MOST_RECORD_LINES = 2000;

    /** Room for 250 observation types. */
    static final int LONGEST_LINE = 4096;

    private static final Pattern LABELLED = Pattern.compile("[A-Z#][A-Z /]{2}");
    private static final Pattern FIRST_LINE = Pattern.compile(" *([234](?:\\.\\d*)?) +([A-Z]).*");

    private final Path path;
    private final RinexLines lines;
    private final boolean observations;
    private @Nullable String ahead;
    private String versionLine = "";
    private double version;
    private long sound;
    private long damaged;
    private String firstDamage = "";

    /** Lines that belong together, and where the first is. */
    record Entry(String place, List<String> lines) {}

    RinexFile(Path path) {
        this.path = path;
        this.lines = new RinexLines(path);
        try {
            ahead = lines.next();
            observations = readVersion(ahead == null ? "" : ahead);
        } catch (InputException e) {
            lines.close();
            throw e;
        }
    }

    /** These columns without blanks. Writers leave out those at the end of a line. */
    static String field(String line, int from, int width) {
        return line.substring(Math.min(from, line.length()), Math.min(from + width, line.length()))
                .strip();
    }

    static String label(String line) {
        return field(line, LABEL, 20);
    }

    static String headerLine(String text, String label) {
        return text + " ".repeat(Math.max(0, LABEL - text.length())) + label + "\n";
    }

    boolean hasObservations() {
        return observations;
    }

    double version() {
        return version;
    }

    String versionLine() {
        return versionLine;
    }

    /**
     * The next record, or null after the last.
     *
     * @param starts tells the first line of a record
     * @param header takes the header lines that come before the record
     */
    @Nullable
    Entry next(Predicate<String> starts, Consumer<String> header) {
        for (; ahead != null && (ahead.isBlank() || isHeader(ahead)); ahead = lines.next()) {
            if (label(ahead).equals(VERSION) && readVersion(ahead) != observations) {
                throw error("observation and navigation files are joined", "Name each of them by itself");
            } else if (!ahead.isBlank()) {
                header.accept(ahead);
            }
        }
        String place = lines.place();
        List<String> record = new ArrayList<>();
        for (; ahead != null && (record.isEmpty() || !(starts.test(ahead) || isHeader(ahead))); ahead = lines.next()) {
            if (record.size() == MOST_RECORD_LINES || ahead.length() > LONGEST_LINE) {
                throw error(
                        "a record is over the limit of " + MOST_RECORD_LINES + " lines of " + LONGEST_LINE
                                + " characters",
                        "Check that the file is RINEX, with its columns as they were written");
            }
            record.add(ahead.stripTrailing());
        }
        return record.isEmpty() ? null : new Entry(place, record);
    }

    void countSound() {
        sound++;
    }

    void countDamaged(Entry entry) {
        firstDamage = damaged++ == 0 ? entry.place() : firstDamage;
    }

    /** Reports the damaged records, at the end. Where they are the rule, the few that look sound are not trusted. */
    void finish(List<String> notes) {
        if (damaged > sound) {
            throw new InputException(
                    path,
                    firstDamage,
                    damaged + " of " + (damaged + sound) + " records are cut short or out of their columns",
                    "Convert the receiver's log again, and do not pass the file through an editor");
        } else if (damaged > 0) {
            notes.add(path + ": left out " + damaged + (damaged == 1 ? " record that is" : " records that are")
                    + " cut short or damaged, from " + firstDamage + " on");
        }
    }

    /** An error at the line last read. */
    InputException error(String problem, String remedy) {
        return new InputException(path, lines.place(), problem, remedy);
    }

    @Override
    public void close() {
        lines.close();
    }

    private static boolean isHeader(String line) {
        return line.length() > LABEL
                && LABELLED.matcher(line).region(LABEL, line.length()).lookingAt();
    }

    /** Whether the line starts a file of observations. */
    private boolean readVersion(String line) {
        Matcher parts = FIRST_LINE.matcher(line);
        if (!label(line).equals(VERSION) || !parts.matches()) {
            throw error(
                    "expected RINEX 2, 3 or 4, with " + VERSION + " in column 61, but found "
                            + Names.quote(line.strip()),
                    "Name a RINEX file as its converter wrote it");
        } else if ("MCI".contains(parts.group(2))) {
            throw error("this RINEX file holds neither observations nor navigation data", "Leave it out");
        }
        version = Double.parseDouble(parts.group(1));
        versionLine = line;
        return parts.group(2).equals("O");
    }
}
