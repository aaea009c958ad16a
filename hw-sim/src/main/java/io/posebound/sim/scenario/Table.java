package io.posebound.sim.scenario;

import io.posebound.input.InputException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Checked access to one TOML table. It remembers the keys asked for, so that any other can be refused. */
final class Table {
    /** The parser recurses. */
    private static final int MAX_DEPTH = 16;

    private final Path file;
    private final TomlTable toml;
    private final Set<String> known = new LinkedHashSet<>();
    private final List<Table> children = new ArrayList<>();

    private Table(Path file, TomlTable toml) {
        this.file = file;
        this.toml = toml;
    }

    static Table parse(Path file, String text) {
        int depth = 0;
        for (char next : text.replaceAll("#.*", "").toCharArray()) {
            depth = Math.max(0, depth + (next == '[' || next == '{' ? 1 : next == ']' || next == '}' ? -1 : 0));
            if (depth > MAX_DEPTH) {
                throw new InputException(
                        file, "", "over the limit of " + MAX_DEPTH + " levels of nesting", "Name a scenario file");
            }
        }
        TomlParseResult toml = Toml.parse(text);
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            throw new InputException(
                    file, "line " + error.position().line(), String.valueOf(error.getMessage()), "Correct the TOML");
        }
        return new Table(file, toml);
    }

    Table table(String key) {
        return child(key, get(key, TomlTable.class, Toml.parse(""), "a table, [" + key + "]"));
    }

    List<Table> tables(String key) {
        return list(key, TomlTable.class, List.of(), "a list of tables, [[" + key + "]]").stream()
                .map(table -> child(key, table))
                .toList();
    }

    boolean has(String key) {
        return toml.contains(List.of(key));
    }

    double number(String key, double fallback, double min, double max) {
        String expected = "a number from " + plain(min) + " to " + plain(max);
        double value = get(key, Number.class, fallback, expected).doubleValue();
        if (has(key) && !(value >= min && value <= max)) {
            throw wrong(key, expected);
        }
        return value;
    }

    int integer(String key, int fallback, int min, int max) {
        String expected = "a whole number from " + min + " to " + max;
        long value = get(key, Long.class, (long) fallback, expected);
        if (value < min || value > max) {
            throw wrong(key, expected);
        }
        return (int) value;
    }

    boolean flag(String key, boolean fallback) {
        return get(key, Boolean.class, fallback, "true or false");
    }

    /** One of some names, of which the first is the default. */
    String oneOf(String key, String... names) {
        String name = get(key, String.class, names[0], "a quoted name");
        if (!List.of(names).contains(name)) {
            throw wrong(key, "one of \"" + String.join("\", \"", names) + "\"");
        }
        return name;
    }

    <E extends Enum<E>> E choice(String key, E fallback) {
        return constant(key, fallback.getDeclaringClass(), get(key, String.class, fallback.name(), "a quoted name"));
    }

    <E extends Enum<E>> E constant(String key, Class<E> type, String name) {
        for (E constant : type.getEnumConstants()) {
            if (constant.name().equalsIgnoreCase(name)) {
                return constant;
            }
        }
        String names = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
        throw problem(key, key + " cannot be \"" + name + "\"", "Choose from " + names);
    }

    <T> List<T> list(String key, Class<T> type, List<T> fallback, String expected) {
        Object value = ask(key);
        if (value == null) {
            return fallback;
        }
        if (value instanceof TomlArray array && array.toList().stream().allMatch(type::isInstance)) {
            return array.toList().stream().map(type::cast).toList();
        }
        throw wrong(key, expected);
    }

    <T> T get(String key, Class<T> type, T fallback, String expected) {
        Object value = ask(key);
        if (value != null && !type.isInstance(value)) {
            throw wrong(key, expected);
        }
        return value == null ? fallback : type.cast(value);
    }

    /** The keys not asked for so far, as TOML lines for another reader to check. */
    String passOnRest() {
        StringBuilder lines = new StringBuilder();
        for (String key : toml.keySet()) {
            if (!known.contains(key)) {
                lines.append(key).append(" = ").append(literal(ask(key))).append('\n');
            }
        }
        return lines.toString();
    }

    void refuseUnknownKeys() {
        for (String key : toml.keySet()) {
            if (!known.contains(key)) {
                throw problem(key, "unknown key \"" + key + "\"", "The keys here are " + String.join(", ", known));
            }
        }
        children.forEach(Table::refuseUnknownKeys);
    }

    InputException wrong(String key, String expected) {
        return problem(key, "the value of " + key + " cannot be used", "Give " + expected);
    }

    InputException problem(String key, String problem, String remedy) {
        TomlPosition position = toml.inputPositionOf(List.of(key));
        return new InputException(file, position == null ? "" : "line " + position.line(), problem, remedy);
    }

    private Table child(String key, TomlTable table) {
        known.add(key);
        Table child = new Table(file, table);
        children.add(child);
        return child;
    }

    private @Nullable Object ask(String key) {
        known.add(key);
        return toml.get(List.of(key));
    }

    private static String literal(@Nullable Object value) {
        if (value instanceof TomlArray array) {
            return array.toList().stream().map(Table::literal).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof String text ? "\"" + Toml.tomlEscape(text) + "\"" : String.valueOf(value);
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
