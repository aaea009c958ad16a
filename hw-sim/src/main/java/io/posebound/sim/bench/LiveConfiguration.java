package io.posebound.sim.bench;

import io.posebound.config.Configuration;
import io.posebound.sim.scenario.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A drive's configuration, made fit for {@code posebound run} from any folder: whole paths, ports, receiver set-up. */
public final class LiveConfiguration {
    public static final String FILE = "run.toml";

    /** Each is a header and one line a key, as {@link Configuration#relocated} writes them. */
    private final List<List<String>> tables = new ArrayList<>();

    public LiveConfiguration(Configuration drive) {
        String map = drive.map()
                .map(source -> source.file().toAbsolutePath().toString())
                .orElse("");
        drive.relocated(
                        map,
                        Objects.requireNonNull(drive.can().dbc())
                                .toAbsolutePath()
                                .toString())
                .lines()
                .filter(line -> !line.isBlank())
                .forEach(line -> {
                    if (line.startsWith("[")) {
                        tables.add(new ArrayList<>());
                    }
                    tables.get(tables.size() - 1).add(line);
                });
        // A daemon that starts late can then ask for the orbits that have gone by.
        set("gnss", "setup", "true");
        forgetCaster();
    }

    public void setPath(String table, String key, Path path) {
        set(table, key, Scenarios.quoted(path.toAbsolutePath().toString()));
    }

    public void write(Path file) throws IOException {
        List<String> texts =
                tables.stream().map(lines -> String.join("\n", lines) + "\n").toList();
        Files.writeString(file, String.join("\n", texts));
    }

    /** Takes out where a recording's corrections came from, so that a play never leads the daemon to a real caster. */
    private void forgetCaster() {
        tables.stream()
                .filter(lines -> lines.get(0).equals("[corrections]"))
                .forEach(lines -> lines.removeIf(line -> line.matches("(user|password\\w*) = .*|source = .*://.*")));
    }

    /** Replaces all outputs by poses and health, as JSON, to these ports of the loopback interface. */
    void sendTo(List<Integer> ports) {
        tables.removeIf(lines -> lines.get(0).equals("[[output]]"));
        for (int port : ports) {
            for (String format : List.of("json", "health")) {
                tables.add(
                        List.of("[[output]]", "format = \"" + format + "\"", "address = \"127.0.0.1:" + port + "\""));
            }
        }
    }

    void set(String table, String key, String value) {
        String header = "[" + table + "]";
        if (tables.stream().noneMatch(lines -> lines.get(0).equals(header))) {
            tables.add(new ArrayList<>(List.of(header)));
        }
        for (List<String> lines : tables) {
            if (lines.get(0).equals(header)) {
                lines.removeIf(line -> line.startsWith(key + " = "));
                lines.add(key + " = " + value);
            }
        }
    }
}
