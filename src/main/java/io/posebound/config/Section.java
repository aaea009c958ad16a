package io.posebound.config;

import io.posebound.input.InputException;
import io.posebound.input.Names;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** One table of the file, all of whose keys are known. Their letter case does not count. */
final class Section {
    private final Path file;
    private final int line;
    private final String name;
    private final Map<String, Value> values = new LinkedHashMap<>();

    private Section(Path file, int line, String name) {
        this.file = file;
        this.line = line;
        this.name = name;
    }

    /** The top of a file that says nothing. */
    static Section empty(Path file) {
        return new Section(file, 0, "");
    }

    /** The top of a file. */
    static Section root(Path file, TomlTable content) {
        return empty(file)
                .fill(content, Arrays.stream(Table.values()).map(Table::key).toList());
    }

    /** The table that is a key's value. */
    static Section of(Value value, String name, List<String> keys) {
        if (value.content() instanceof TomlTable table) {
            return new Section(value.file(), value.line(), name).fill(table, keys);
        }
        throw value.error("is not a single table", "Start it with the line " + name);
    }

    private Section fill(TomlTable content, List<String> keys) {
        for (Map.Entry<String, Object> entry : content.entrySet()) {
            String written = entry.getKey();
            String key = written.toLowerCase(Locale.ROOT);
            int at = Objects.requireNonNull(content.inputPositionOf(List.of(written)))
                    .line();
            Value value = new Value(file, at, (name + " " + key).strip(), entry.getValue());
            if (!keys.contains(key)) {
                String problem =
                        "unknown " + (value.isTable() && name.isEmpty() ? "table " : "key ") + Names.quote(written);
                throw new InputException(
                        file, "line " + at, problem + (name.isEmpty() ? "" : " in " + name), remedy(key, keys));
            }
            if (values.put(key, value) != null) {
                throw value.error("is given twice, in different letter case", "Keep one");
            }
        }
        return this;
    }

    private static String remedy(String key, List<String> keys) {
        String homes = Arrays.stream(Table.values())
                .filter(table -> table.keys().contains(key))
                .map(Table::header)
                .collect(Collectors.joining(" or "));
        if (key.equals("password") && keys.contains("password_file")) {
            return "Put it in a file of its own, and name that in password_file";
        } else if (homes.isEmpty()) {
            return Names.remedy(key, keys);
        }
        return "It belongs under " + homes
                + Names.nearest(key, keys)
                        .map(nearest -> "; the nearest name here is " + nearest)
                        .orElse("");
    }

    /** A table of the top; an empty one if the file has none. */
    Section table(Table table) {
        return get(table.key())
                .map(value -> of(value, table.header(), table.keys()))
                .orElseGet(() -> new Section(file, 0, table.header()));
    }

    /** A table of the top that may occur any number of times. */
    List<Section> tables(Table table) {
        Value value = values.get(table.key());
        if (value == null) {
            return List.of();
        }
        if (!(value.content() instanceof TomlArray array)) {
            return List.of(table(table));
        }
        return IntStream.range(0, array.size())
                .mapToObj(i -> new Value(file, array.inputPositionOf(i).line(), value.name(), array.get(i)))
                .map(element -> of(element, table.header(), table.keys()))
                .toList();
    }

    boolean isEmpty() {
        return values.isEmpty();
    }

    Optional<Value> get(String key) {
        return Optional.ofNullable(values.get(key));
    }

    /**
     * A key that has no default.
     *
     * @param example a value, as TOML
     */
    Value require(String key, String example) {
        return get(key).orElseThrow(() -> new InputException(
                file,
                line == 0 ? "" : "line " + line,
                name + " lacks the key " + key,
                "Add it, such as " + key + " = " + example));
    }

    double number(String key, double min, double max, double fallback) {
        return get(key).map(value -> value.number(min, max)).orElse(fallback);
    }

    int integer(String key, int min, int max, int fallback) {
        return get(key).map(value -> value.integer(min, max)).orElse(fallback);
    }

    boolean flag(String key, boolean fallback) {
        return get(key).map(Value::flag).orElse(fallback);
    }

    <E extends Enum<E>> E choice(String key, E fallback) {
        return get(key).map(value -> value.choice(fallback.getDeclaringClass())).orElse(fallback);
    }

    /** The table as TOML, without some keys, and with other values for some that it has. */
    String toToml(Map<String, String> replacements, Set<String> leftOut) {
        Map<String, Object> contents = new LinkedHashMap<>();
        values.forEach((key, value) -> contents.put(key, value.content()));
        replacements.forEach(contents::replace);
        contents.keySet().removeAll(leftOut);
        return TomlWriter.table(name, contents);
    }
}
