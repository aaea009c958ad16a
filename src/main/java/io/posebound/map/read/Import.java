package io.posebound.map.read;

import io.posebound.input.InputException;
import io.posebound.input.Names;
import io.posebound.input.TextFile;
import io.posebound.map.MapSource;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** One reading of a map file: its settings, the place reached, and the notes for the user. */
final class Import {
    static final long MAX_FILE_BYTES = 2048 * TextFile.MIB;

    private final MapSource source;
    private final Progress progress;
    private final long fileBytes;
    private final List<String> remarks = new ArrayList<>();
    private final Map<String, Tally> tallies = new LinkedHashMap<>();
    private Supplier<String> place = () -> "";

    Import(MapSource source, Progress progress) throws IOException {
        this.source = source;
        this.progress = progress;
        this.fileBytes = Files.size(source.file());
    }

    MapSource source() {
        return source;
    }

    Progress progress() {
        return progress;
    }

    /** Says how to name the place being read, such as "line 12". It is asked only when there is something to say. */
    void at(Supplier<String> next) {
        place = next;
    }

    void atWholeFile() {
        at(() -> "");
    }

    InputException error(String problem, String remedy) {
        return new InputException(source.file(), place.get(), problem, remedy);
    }

    void remark(String text) {
        remarks.add(text);
    }

    /** Counts one more of a kind of oddity, and keeps the place of the first. */
    void count(String kind) {
        tallies.computeIfAbsent(kind, unused -> new Tally(place.get())).count++;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>(remarks);
        tallies.forEach((kind, tally) -> notes.add(kind + ": " + tally.count
                + (tally.firstPlace.isEmpty() ? "" : " (first at " + tally.firstPlace + ")")));
        return List.copyOf(notes);
    }

    void reached(long bytes) {
        progress.report("Reading", Math.min(bytes, fileBytes), fileBytes);
    }

    /** A number from the file. */
    double number(String text) {
        double value = numberOrNaN(text);
        if (Double.isNaN(value)) {
            throw error(Names.quote(text) + " is not a number", "Write numbers with a decimal point");
        }
        return value;
    }

    static double numberOrNaN(String text) {
        try {
            double value = Double.parseDouble(text);
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** The file's bytes, buffered. Reading them reports progress. */
    InputStream openBytes() {
        return new BufferedInputStream(new FilterInputStream(TextFile.openBytes(source.file(), MAX_FILE_BYTES)) {
            private long bytes;

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                bytes += Math.max(0, count);
                reached(bytes);
                return count;
            }
        });
    }

    /** The file's text. Reading it reports progress. */
    Reader openText() {
        return new FilterReader(TextFile.open(source.file(), MAX_FILE_BYTES)) {
            private long chars;

            @Override
            public int read(char[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                chars += Math.max(0, count);
                reached(chars);
                return count;
            }
        };
    }

    private static final class Tally {
        private final String firstPlace;
        private int count;

        Tally(String firstPlace) {
            this.firstPlace = firstPlace;
        }
    }
}
