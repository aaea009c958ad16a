package io.posebound.drive;

import io.posebound.input.Packed;
import io.posebound.input.TextFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The configuration, map and DBC that make each recording self-contained. */
public final class Companions {
    private final Map<String, Path> sources = new LinkedHashMap<>();
    private final byte[] configuration;
    private long bytes;
    private @Nullable Path previous;

    /**
     * The companions of this run.
     *
     * @param relocated gives the configuration's text with other names for the map and the DBC
     */
    public Companions(@Nullable Path map, @Nullable Path dbc, BinaryOperator<String> relocated) {
        String mapName = DriveFiles.MAP + (map == null ? "" : extension(map));
        configuration = relocated.apply(mapName, DriveFiles.DBC).getBytes(StandardCharsets.UTF_8);
        bytes = configuration.length;
        if (dbc != null) {
            add(DriveFiles.DBC, dbc);
        }
        if (map != null) {
            add(mapName, map);
        }
    }

    long bytes() {
        return bytes;
    }

    /** Writes them into {@code draft}, which is about to be renamed to {@code folder}. */
    void writeTo(Path draft, Path folder) throws IOException {
        Files.write(draft.resolve(DriveFiles.CONFIGURATION), configuration);
        for (Map.Entry<String, Path> source : sources.entrySet()) {
            if (!link(source.getKey(), draft)) {
                Files.copy(source.getValue(), draft.resolve(source.getKey()));
            }
        }
        previous = folder;
    }

    /** A link to the last recording's copy spares the disk, and stays as it was loaded if the original is edited. */
    private boolean link(String name, Path draft) {
        if (previous == null) {
            return false;
        }
        try {
            Files.createLink(draft.resolve(name), previous.resolve(name));
            return true;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    private void add(String name, Path source) {
        sources.put(name, source);
        try {
            bytes += Files.size(source);
        } catch (IOException e) {
            throw TextFile.unreadable(source, e);
        }
    }

    /** With a packer's ending, as in {@code .osm.gz}. */
    private static String extension(Path file) {
        String plain = Packed.plainName(file);
        int dot = plain.lastIndexOf('.');
        return String.valueOf(file.getFileName()).substring(dot < 0 ? plain.length() : dot);
    }
}
