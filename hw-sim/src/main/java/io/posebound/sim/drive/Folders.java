package io.posebound.sim.drive;

import io.posebound.input.InputException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** The folders that hw-sim writes into. */
public final class Folders {
    private static final String REMEDY = "Name a new or empty folder that you may write to";

    private Folders() {}

    public static Path temporary() throws IOException {
        return Files.createTempDirectory("hw-sim-");
    }

    /** The folder, made if need be. */
    public static Path create(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException(folder, "", "this is a file", REMEDY);
        }
        try {
            Files.createDirectories(Files.exists(folder) ? folder.toRealPath() : folder);
        } catch (FileSystemException e) {
            throw new InputException(folder, "", "the folder cannot be made", REMEDY);
        }
        if (!Files.isWritable(folder)) {
            throw new InputException(folder, "", "the folder cannot be written to", REMEDY);
        }
        return folder;
    }

    /**
     * A folder whose files may be overwritten: a recorded drive cannot be made again, so it has to be new, empty, or
     * hold the file by which an earlier run marked it.
     */
    public static Path claim(Path folder, String mark) throws IOException {
        try (Stream<Path> entries = Files.list(create(folder))) {
            if (!Files.exists(folder.resolve(mark)) && entries.findAny().isPresent()) {
                throw new InputException(folder, "", "the folder holds files that this command did not write", REMEDY);
            }
        }
        return folder;
    }

    /** Removes a folder that this process made, with all that is in it. */
    public static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
