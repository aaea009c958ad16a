package io.posebound.importing;

import io.posebound.drive.DriveFiles;
import io.posebound.input.InputException;
import io.posebound.input.Packed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Files that appear in a folder only once all are complete, and that replace nothing. */
final class NewFolder implements AutoCloseable {
    private final Path target;
    private final Path draft;
    private final boolean made;
    private boolean committed;

    /** The folder may exist, if it has no logs. */
    NewFolder(Path target) {
        this.target = target;
        for (String log : List.of(DriveFiles.GNSS, DriveFiles.CAN, DriveFiles.ARRIVALS)) {
            refuseExisting(Packed.find(target.resolve(log)));
        }
        made = !Files.exists(target);
        try {
            draft = Files.createTempDirectory(Files.createDirectories(target), ".import-");
        } catch (IOException e) {
            throw new InputException(
                    target, "", "cannot be made or written as a folder", "Name a new folder where you may write");
        }
    }

    /** Where the files are written. */
    Path draft() {
        return draft;
    }

    void commit() throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path file : files()) {
            Path there = target.resolve(file.getFileName());
            if (!Files.exists(there) || Files.mismatch(file, there) >= 0) {
                refuseExisting(there);
                files.add(file);
            }
        }
        for (Path file : files) {
            Files.move(file, target.resolve(file.getFileName()));
        }
        committed = true;
    }

    @Override
    public void close() throws IOException {
        for (Path file : files()) {
            Files.delete(file);
        }
        Files.delete(draft);
        if (made && !committed) {
            Files.delete(target);
        }
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(draft)) {
            return files.toList();
        }
    }

    private static void refuseExisting(Path file) {
        if (Files.exists(file)) {
            throw new InputException(file, "", "exists already, and is never replaced", "Name a new folder with --out");
        }
    }
}
