package io.posebound.sim.scenario;

import io.posebound.input.InputException;
import io.posebound.input.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.tomlj.Toml;

/** Finds a scenario: a file, or one of those in hw-sim/scenarios, which the build packs beside this class. */
public final class Scenarios {
    static final List<String> BUILT_IN = List.of(
            "demo",
            "canyon",
            "tunnel",
            "situations",
            "everyday",
            "base",
            "other-car",
            "stream-faults",
            "link-faults",
            "busy-bus",
            "long-day");

    private static final Pattern SEED_LINE = Pattern.compile("(?m)^[ \\t]*seed[ \\t]*=.*$");

    private Scenarios() {}

    public static Scenario read(Path name) throws IOException {
        return ScenarioReader.parse(name, text(name));
    }

    /** The scenario with another seed, in its text too, so that the copy in a drive folder makes that drive again. */
    public static Scenario read(Path name, long seed) throws IOException {
        String text = text(name);
        String line = "seed = " + seed;
        ScenarioReader.parse(name, text); // so that errors name the lines of the file as it is
        return ScenarioReader.parse(
                name, SEED_LINE.matcher(text).find() ? SEED_LINE.matcher(text).replaceFirst(line) : line + "\n" + text);
    }

    /** A text as a TOML string. */
    public static String quoted(String text) {
        return "\"" + Toml.tomlEscape(text).toString().replace("\\'", "'") + "\"";
    }

    private static String text(Path name) throws IOException {
        if (BUILT_IN.contains(name.toString()) && !Files.isRegularFile(name)) {
            try (InputStream in = Objects.requireNonNull(Scenarios.class.getResourceAsStream(name + ".toml"))) {
                return new String(in.readAllBytes(), StandardCharsets.UTF_8);
            }
        }
        if (!Files.exists(name)) {
            throw new InputException(
                    name, "", "no such scenario", "Name a TOML file, or one of " + String.join(", ", BUILT_IN));
        }
        return TextFile.read(name, TextFile.MIB);
    }
}
