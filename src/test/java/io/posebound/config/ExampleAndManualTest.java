package io.posebound.config;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.posebound.odometry.Resolution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the example and the manual to the code: the same keys, and the same defaults. */
class ExampleAndManualTest {
    private static final Path EXAMPLE = Path.of("config", "posebound.toml");
    private static final Path MANUAL = Path.of("docs", "configuration.md");

    /** A key, with its value if that is shown as the default. */
    private record Shown(Table table, String key, String value) {}

    @TempDir
    Path folder;

    @Test
    void shouldShowEveryKeyAndItsDefaultInTheExample() throws IOException {
        assertMatchesCode(shown(EXAMPLE, "", "# (\\w+) = (?!.*# example)(.*)|(?:# )?(\\w+) = .*"));
    }

    @Test
    void shouldShowEveryKeyAndItsDefaultInTheManual() throws IOException {
        assertMatchesCode(shown(MANUAL, "## `", "\\| `([a-z0-9_]+)` \\| `([^`]+)` \\|.*|\\| `([a-z0-9_]+)` \\|.*"));
    }

    @Test
    void shouldAcceptTheExampleWithEveryKeyEnabled() throws IOException {
        String enabled = Files.readString(EXAMPLE).replaceAll("(?m)^# (\\w+ = )", "$1");
        assertEquals(76, read(enabled).map().orElseThrow().groundHeightM());
    }

    private void assertMatchesCode(List<Shown> shown) throws IOException {
        assertEquals(
                Arrays.stream(Table.values())
                        .flatMap(table -> table.keys().stream().map(key -> table + " " + key))
                        .sorted()
                        .toList(),
                shown.stream()
                        .map(one -> one.table() + " " + one.key())
                        .sorted()
                        .toList());
        List<Object> defaults = meaning(read(minimalWith(new Shown(Table.STATE, "", ""))));
        for (Shown one : shown) {
            assertEquals(defaults, meaning(read(minimalWith(one))), one::toString);
        }
    }

    private static List<Shown> shown(Path file, String headerStart, String keyLine) throws IOException {
        List<Shown> shown = new ArrayList<>();
        Table table = null;
        for (String line : Files.readAllLines(file)) {
            for (Table next : Table.values()) {
                table = line.startsWith(headerStart + next.header()) ? next : table;
            }
            Matcher key = Pattern.compile(keyLine).matcher(line);
            if (table != null && key.matches()) {
                shown.add(
                        key.group(1) == null
                                ? new Shown(table, key.group(3), "")
                                : new Shown(table, key.group(1), key.group(2)));
            }
        }
        return shown;
    }

    private static String minimalWith(Shown one) {
        StringBuilder text = new StringBuilder();
        for (Table table : Table.values()) {
            text.append(table.header()).append('\n');
            text.append(
                    switch (table) {
                        case MAP -> "file = 'map'\n";
                        case CAN -> "dbc = 'dbc'\nspeed = 'A.B'\nyaw_rate = 'A.C'\n";
                        case RECORDER -> "folder = 'drives'\n";
                        default -> "";
                    });
            text.append(table == one.table() && !one.value().isEmpty() ? one.key() + " = " + one.value() + "\n" : "");
        }
        return text.toString();
    }

    private static List<Object> meaning(Configuration read) {
        return List.of(
                read.map(),
                read.settings(new Resolution(1, 1)),
                read.can(),
                read.gnss(),
                read.speedScale(),
                read.intake(),
                read.corrections().sendsPosition(),
                read.estimator(),
                read.outputs(),
                read.recorder());
    }

    private Configuration read(String text) throws IOException {
        return Configuration.read(Files.writeString(folder.resolve("posebound.toml"), text));
    }
}
