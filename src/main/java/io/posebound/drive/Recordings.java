package io.posebound.drive;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The finished recordings in the recorder's folder. They are numbered, since the host's date cannot be trusted to order
 * them. Only the recorder's own files are ever deleted: a recording is kept by renaming or moving it.
 */
final class Recordings {
    static final String DRAFT = ".draft";

    private static final Pattern NAME = Pattern.compile("\\d{6,15}-\\d{8}T\\d{6}Z");
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private record Entry(Path folder, long bytes) {}

    private final Path root;
    private final TreeMap<Long, Entry> byNumber = new TreeMap<>();
    private long lastNumber;

    /** Takes stock of a folder, creating it if need be. */
    Recordings(Path root) throws IOException {
        this.root = root;
        Files.createDirectories(root);
        delete(root.resolve(DRAFT));
        for (Path folder : list(root)) {
            String name = folder.getFileName().toString();
            if (NAME.matcher(name).matches() && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
                long number = Long.parseLong(name.substring(0, name.indexOf('-')));
                lastNumber = Math.max(lastNumber, number);
                if (Files.exists(folder.resolve(DriveFiles.ARRIVALS))) {
                    byNumber.put(number, new Entry(folder, size(folder)));
                }
            }
        }
    }

    Path next(Instant start) {
        return root.resolve(String.format(Locale.ROOT, "%06d-%s", lastNumber + 1, DATE.format(start)));
    }

    /** Deletes the oldest recordings until the rest take no more than this. */
    void shrinkTo(long bytes) throws IOException {
        long total = byNumber.values().stream().mapToLong(Entry::bytes).sum();
        while (total > bytes && !byNumber.isEmpty()) {
            Entry oldest = byNumber.pollFirstEntry().getValue();
            delete(oldest.folder());
            total -= oldest.bytes();
        }
    }

    /** Deletes the recorder's files in a folder, and the folder unless a user has put something else there. */
    static void delete(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            for (Path file : ownFiles(folder)) {
                Files.delete(file);
            }
            if (list(folder).isEmpty()) {
                Files.delete(folder);
            }
        }
    }

    private static long size(Path folder) throws IOException {
        long bytes = 0;
        for (Path file : ownFiles(folder)) {
            bytes += Files.size(file);
        }
        return bytes;
    }

    private static List<Path> ownFiles(Path folder) throws IOException {
        return list(folder).stream()
                .filter(file -> DriveFiles.isRecorded(file.getFileName().toString()) && Files.isRegularFile(file))
                .toList();
    }

    private static List<Path> list(Path folder) throws IOException {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
            stream.forEach(entries::add);
        } catch (DirectoryIteratorException e) {
            throw new IOException(e);
        }
        return entries;
    }
}
