package io.posebound.map.read;

import io.posebound.input.InputException;
import io.posebound.input.Names;
import io.posebound.input.Packed;
import io.posebound.input.TextFile;
import io.posebound.map.MapSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** One reading of a map file: its settings, the place reached, and the notes for the user. */
final class Import {
    static final long MAX_FILE_BYTES = 2048 * TextFile.MIB;

    /** Of a JSON string that is read, or an XML tag or comment. */
    static final int MAX_VALUE_CHARS = 1 << 20;

    private final MapSource source;
    private final Progress progress;
    private final long fileBytes;
    private final Set<String> remarks = new LinkedHashSet<>();
    private final Map<String, Tally> tallies = new LinkedHashMap<>();
    private Supplier<String> place = () -> "";
    private boolean inGrid;
    private boolean heightsInDoubt;
    private double datumErrorM;

    Import(MapSource source, Progress progress) throws IOException {
        this.source = source;
        this.progress = progress;
        this.inGrid = source.origin() != null;
        this.fileBytes = Files.size(source.file());
    }

    MapSource source() {
        return source;
    }

    Progress progress() {
        return progress;
    }

    /** Notes that coordinates are not plain degrees, so that what is straight in the file is not quite so on Earth. */
    void useGrid() {
        inGrid = true;
    }

    boolean isInGrid() {
        return inGrid;
    }

    /** Notes that the coordinate system has heights of its own, so that the format's convention does not hold. */
    void doubtHeights() {
        heightsInDoubt = true;
    }

    boolean areHeightsInDoubt() {
        return heightsInDoubt;
    }

    /** Notes how far the whole map may be displaced, for a user who gives no horizontal bound. */
    void doubtDatum(double errorM) {
        datumErrorM = Math.max(datumErrorM, errorM);
    }

    double datumErrorM() {
        return datumErrorM;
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

    private void reached(long bytes) {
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

    long wholeNumber(String name, String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw error(name + " is " + Names.quote(text), "Give a whole number");
        }
    }

    static double numberOrNaN(String text) {
        try {
            double value = Double.parseDouble(text);
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** The file's bytes, unpacked and buffered. Reading them reports progress. */
    InputStream openBytes() {
        return Packed.open(source.file(), MAX_FILE_BYTES, this::reached);
    }

    /** The file's text. Reading it reports progress. */
    Reader openText() {
        return TextFile.decode(source.file(), openBytes());
    }

    private static final class Tally {
        private final String firstPlace;
        private int count;

        Tally(String firstPlace) {
            this.firstPlace = firstPlace;
        }
    }
}
