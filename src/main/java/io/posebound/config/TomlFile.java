package io.posebound.config;

import io.posebound.input.InputException;
import io.posebound.input.Names;
import io.posebound.input.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Parses a TOML file within limits, and explains the usual mistakes. */
public final class TomlFile {
    private static final long MAX_BYTES = TextFile.MIB;
    private static final int MAX_LINES = 10_000;
    private static final int MAX_LINE_CHARS = 4_096;
    private static final int MAX_DEPTH = 16;

    private static final Pattern STRING_OR_COMMENT = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|#.*+");
    private static final Pattern ODD_CHARACTER = Pattern.compile("\\P{ASCII}");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("=\\h*+-?\\d++,\\d");

    private static final Pattern SECRET = Pattern.compile("(?i)pass|pwd|secret|user|source|@");

    private TomlFile() {}

    public static TomlTable read(Path file) {
        return parse(file, TextFile.read(file, MAX_BYTES));
    }

    static TomlTable parse(Path file, String text) {
        List<String> lines = text.lines().toList();
        requireWithinLimits(file, lines);
        TomlParseResult result = Toml.parse(text);
        if (result.hasErrors()) {
            TomlParseError first = result.errors().get(0);
            int number = Math.max(1, Math.min(first.position().line(), lines.size()));
            String line = lines.get(number - 1).strip();
            throw new InputException(
                    file,
                    "line " + number,
                    SECRET.matcher(line).find()
                            ? "this is not valid TOML, and is not shown as it may hold a password"
                            : Names.quote(line) + " is not valid TOML: " + first.getMessage(),
                    remedy(line));
        }
        return result;
    }

    /** The parser recurses and is slow on what is not TOML, so the limits come first. */
    private static void requireWithinLimits(Path file, List<String> lines) {
        int depth = 0;
        for (int i = 0; i < lines.size(); i++) {
            if (i == MAX_LINES) {
                throw overLimit(file, i, MAX_LINES + " lines");
            }
            if (lines.get(i).length() > MAX_LINE_CHARS) {
                throw overLimit(file, i, MAX_LINE_CHARS + " characters a line");
            }
            String code = code(lines.get(i));
            for (int at = 0; at < code.length(); at++) {
                char c = code.charAt(at);
                depth = Math.max(0, depth + (c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0));
                if (depth > MAX_DEPTH) {
                    throw overLimit(file, i, MAX_DEPTH + " levels of nesting");
                }
            }
        }
    }

    private static InputException overLimit(Path file, int index, String limit) {
        return new InputException(
                file, "line " + (index + 1), "over the limit of " + limit, "Check that this is the configuration file");
    }

    private static String code(String line) {
        return STRING_OR_COMMENT.matcher(line).replaceAll("");
    }

    private static String remedy(String line) {
        if (ODD_CHARACTER.matcher(code(line)).find()) {
            return "Retype the line with plain quotes, spaces and minus signs";
        }
        if (DECIMAL_COMMA.matcher(line).find()) {
            return "Write numbers with a decimal point";
        }
        if (line.contains("\\")) {
            return "Write paths with forward slashes";
        }
        return "Write each key once, as key = value, with text in quotes and true or false in small letters";
    }
}
