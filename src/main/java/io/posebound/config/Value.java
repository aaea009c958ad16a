package io.posebound.config;

import io.posebound.geo.Vec3;
import io.posebound.input.InputException;
import io.posebound.input.Names;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/**
 * What a user wrote for one key. Each accessor checks type and range, and its error names line and key.
 *
 * @param name such as {@code [can] speed}
 */
record Value(Path file, int line, String name, Object content) {
    private static final int MAX_SHOWN_CHARS = 60;

    double number(double min, double max) {
        if (content instanceof Number number && number.doubleValue() >= min && number.doubleValue() <= max) {
            return number.doubleValue();
        }
        throw unsuitable("a number from " + plain(min) + " to " + plain(max) + (isText() ? ", without quotes" : ""));
    }

    int integer(int min, int max) {
        if (content instanceof Number number
                && number.doubleValue() == number.intValue()
                && number.intValue() >= min
                && number.intValue() <= max) {
            return number.intValue();
        }
        throw unsuitable("a whole number from " + min + " to " + max + (isText() ? ", without quotes" : ""));
    }

    boolean flag() {
        if (content instanceof Boolean flag) {
            return flag;
        }
        throw unsuitable("true or false, without quotes");
    }

    boolean isText() {
        return content instanceof String;
    }

    boolean isTable() {
        return content instanceof TomlTable;
    }

    /** Whether it is this word, in any letter case. */
    boolean is(String word) {
        return content instanceof String text && text.strip().equalsIgnoreCase(word);
    }

    String text() {
        if (content instanceof String text && !text.isBlank()) {
            return text.strip();
        }
        throw unsuitable("some text in quotes");
    }

    /** One of these words, in small letters. */
    String word(String... words) {
        for (String word : words) {
            if (is(word)) {
                return word;
            }
        }
        throw unsuitable("one of \"" + String.join("\", \"", words) + "\"");
    }

    <E extends Enum<E>> E choice(Class<E> type) {
        String[] words = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toArray(String[]::new);
        return Enum.valueOf(type, word(words).toUpperCase(Locale.ROOT));
    }

    /** Relative to the configuration's folder. Links stay unresolved, and the file need not exist. */
    Path path() {
        try {
            return file.resolveSibling(text());
        } catch (InvalidPathException e) {
            throw error("is not a usable path: " + e.getReason(), "Rename the file, or run with a UTF-8 locale");
        }
    }

    /** The elements of a list that is not empty. A single value counts as a list of one. */
    List<Value> list() {
        if (!(content instanceof TomlArray array)) {
            return List.of(this);
        }
        if (array.isEmpty()) {
            throw unsuitable("at least one value");
        }
        return array.toList().stream()
                .map(element -> new Value(file, line, name, element))
                .toList();
    }

    /** Exactly three values, with the given meaning. */
    List<Value> triple(String meaning) {
        if (content instanceof TomlArray array && array.size() == 3) {
            return list();
        }
        throw unsuitable("three numbers, " + meaning);
    }

    Vec3 vector(String meaning, double min, double max) {
        List<Value> parts = triple(meaning);
        return new Vec3(
                parts.get(0).number(min, max),
                parts.get(1).number(min, max),
                parts.get(2).number(min, max));
    }

    InputException unsuitable(String wanted) {
        String shown = content instanceof String text ? Names.quote(text) : TomlWriter.value(content);
        boolean brief = isText() || (shown.length() <= MAX_SHOWN_CHARS && !isTable());
        return error("cannot be " + (brief ? shown : isTable() ? "a table" : "this list"), "Give " + wanted);
    }

    InputException error(String problem, String remedy) {
        return new InputException(file, "line " + line, name + " " + problem, remedy);
    }

    private static String plain(double limit) {
        return BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString();
    }
}
