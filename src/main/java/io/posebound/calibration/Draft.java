package io.posebound.calibration;

import io.posebound.calibration.fit.Estimate;
import io.posebound.config.TomlFile;
import io.posebound.config.TomlWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** The configuration that is being written: what the user gave, which stays, and what is added to it. */
final class Draft {
    static final String VEHICLE = "vehicle";
    static final String CAN = "can";
    static final String GNSS = "gnss";

    private static final Set<String> PATHS = Set.of("file", "dbc", "folder", "password_file");
    private static final int COLUMNS = 110;

    /** A table's values: those of the TOML parser, a {@link Path} or an {@link Added}. */
    private record Table(String header, Map<String, Object> values) {}

    private record Added(String toml, String reason) {}

    private final List<Table> tables = new ArrayList<>();
    private final List<String> findings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** Starts from a sound configuration file, or from nothing. */
    Draft(@Nullable Path given) {
        if (given == null) {
            return;
        }
        for (Map.Entry<String, Object> entry : TomlFile.read(given).entrySet()) {
            String name = entry.getKey().toLowerCase(Locale.ROOT);
            if (entry.getValue() instanceof TomlArray array) {
                array.toList().forEach(table -> keep("[[" + name + "]]", (TomlTable) table, given));
            } else {
                keep("[" + name + "]", (TomlTable) entry.getValue(), given);
            }
        }
    }

    private void keep(String header, TomlTable table, Path file) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            String key = entry.getKey().toLowerCase(Locale.ROOT);
            values.put(
                    key,
                    PATHS.contains(key) && entry.getValue() instanceof String path
                            ? file.toAbsolutePath().resolveSibling(path)
                            : entry.getValue());
        }
        tables.add(new Table(header, values));
    }

    /** Whether the user gave a key. */
    boolean isGiven(String table, String key) {
        Object value = values(table).get(key);
        return value != null && !(value instanceof Added);
    }

    /** A key's value as TOML, given or added; empty if there is none. */
    String text(String table, String key) {
        Object value = values(table).get(key);
        return value == null ? "" : toml(value, Path.of(""));
    }

    /** Adds a key, with the reason for its value, unless the user gave it. */
    void offer(String table, String key, String toml, String reason) {
        if (!isGiven(table, key)) {
            values(table).put(key, new Added(toml, reason));
            findings.add(key + " = " + toml + "\n" + wrapped("    ", "    ", reason));
        }
    }

    void setDbc(Path file) {
        values(CAN).put("dbc", file);
    }

    void remove(String table, String... keys) {
        values(table).keySet().removeAll(List.of(keys));
    }

    /** Says what the drive did not show or what is amiss, and what to do. Neither has its full stop. */
    void note(String problem, String remedy) {
        notes.add(problem + ". " + remedy + ".");
    }

    /** What was added, and the notes, for the terminal. */
    String summary() {
        return String.join("", findings)
                + (notes.isEmpty() ? "" : "\nNotes\n")
                + notes.stream().map(note -> wrapped("  - ", "    ", note)).collect(Collectors.joining());
    }

    /** The text of the file, for a folder. */
    String toToml(Path folder) {
        StringBuilder text = new StringBuilder(wrapped(
                "# ",
                "# ",
                "Written by posebound calibrate. Keys without a comment were given. Each +/- is " + Estimate.SIGMAS
                        + " standard deviations."));
        notes.forEach(note -> text.append("#\n").append(wrapped("# NOTE: ", "# ", note)));
        for (Table table : tables) {
            text.append(table.values().isEmpty() ? "" : "\n" + table.header() + "\n");
            table.values()
                    .forEach((key, value) -> text.append(
                                    value instanceof Added added ? wrapped("# ", "# ", added.reason()) : "")
                            .append(key + " = " + toml(value, folder) + "\n"));
        }
        return text.toString();
    }

    private Map<String, Object> values(String name) {
        String header = "[" + name + "]";
        if (tables.stream().noneMatch(table -> table.header().equals(header))) {
            tables.add(new Table(header, new LinkedHashMap<>()));
        }
        return tables.stream()
                .filter(table -> table.header().equals(header))
                .findFirst()
                .orElseThrow()
                .values();
    }

    /** A path within the folder is relative, so that the folder can be moved. */
    private static String toml(Object value, Path folder) {
        if (value instanceof Path path) {
            Path full = path.toAbsolutePath().normalize();
            Path base = folder.toAbsolutePath().normalize();
            return TomlWriter.value(
                    (full.startsWith(base) && !full.equals(base) ? base.relativize(full) : full).toString());
        }
        return value instanceof Added added ? added.toml() : TomlWriter.value(value);
    }

    private static String wrapped(String firstIndent, String indent, String words) {
        StringBuilder text = new StringBuilder(firstIndent);
        int lineStart = 0;
        String gap = "";
        for (String word : words.split("[\\s\\p{Cntrl}]+", -1)) {
            if (!gap.isEmpty() && text.length() - lineStart + word.length() >= COLUMNS) {
                lineStart = text.length() + 1;
                gap = "\n" + indent;
            }
            text.append(gap).append(word);
            gap = " ";
        }
        return text.append('\n').toString();
    }
}
