package io.posebound.config;

import java.util.Map;
import java.util.stream.Collectors;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Writes the values that a configuration can hold. */
public final class TomlWriter {
    private TomlWriter() {}

    static String table(String header, Map<String, Object> values) {
        return values.entrySet().stream()
                .map(entry -> pair(entry) + "\n")
                .collect(Collectors.joining("", header + "\n", ""));
    }

    public static String value(Object value) {
        if (value instanceof String text) {
            return "\"" + Toml.tomlEscape(text).toString().replace("\\'", "'") + "\"";
        }
        if (value instanceof TomlArray array) {
            return array.toList().stream().map(TomlWriter::value).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof TomlTable table) {
            return table.entrySet().stream().map(TomlWriter::pair).collect(Collectors.joining(", ", "{ ", " }"));
        }
        return value.toString();
    }

    private static String pair(Map.Entry<String, Object> entry) {
        return entry.getKey() + " = " + value(entry.getValue());
    }
}
