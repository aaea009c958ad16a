package io.posebound.evaluation;

import io.posebound.config.Configuration;
import io.posebound.input.InputException;
import io.posebound.input.TextFile;
import io.posebound.map.RoadMap;
import io.posebound.map.read.MapReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The two things that an evaluation takes from a drive folder. It can do without either. */
record DriveFiles(Path folder) {
    private static final String REFERENCE = "reference.csv";
    private static final String CONFIGURATION = "posebound.toml";

    DriveFiles {
        if (!Files.isDirectory(folder)) {
            throw new InputException(
                    folder,
                    "",
                    Files.exists(folder) ? "this is not a folder" : "no such folder",
                    "Name the drive folder, which holds " + REFERENCE + ", and then the pose files");
        }
    }

    String name() {
        Path name = folder.toAbsolutePath().normalize().getFileName();
        return (name == null ? folder : name).toString();
    }

    @Nullable
    Reference reference(Consumer<String> notes) {
        Optional<Path> file = find(REFERENCE);
        if (file.isEmpty()) {
            notes.accept(folder + " has no " + REFERENCE + ", so errors and misses are unknown");
        }
        return file.map(found -> Reference.read(found, notes)).orElse(null);
    }

    /** The figures do not depend on the map, so a map that cannot be read is only a note. */
    @Nullable
    RoadMap map(Consumer<String> notes) {
        try {
            return find(CONFIGURATION)
                    .flatMap(file -> Configuration.read(file).map())
                    .map(MapReader::read)
                    .orElse(null);
        } catch (InputException e) {
            notes.accept("the report shows no roads: " + e.getMessage());
            return null;
        }
    }

    /** In any letter case, as a memory stick may leave it. Lower case sorts last, and wins. */
    private Optional<Path> find(String name) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> String.valueOf(entry.getFileName()).equalsIgnoreCase(name))
                    .max(Path::compareTo);
        } catch (IOException e) {
            throw TextFile.unreadable(folder, e);
        }
    }
}
