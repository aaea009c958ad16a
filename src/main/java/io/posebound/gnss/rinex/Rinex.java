package io.posebound.gnss.rinex;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.rinex.ObservationFile.Epoch;
import io.posebound.input.InputException;
import io.posebound.input.TextFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Converts one receiver's RINEX files to the SBF that a Septentrio receiver would have sent in its place. */
public final class Rinex {
    private static final int HEAD_CHARS = 512;

    /**
     * What was written.
     *
     * @param notes what was left out or is lacking, a line each for the user
     */
    public record Summary(long epochs, GpsTime first, GpsTime last, List<String> notes) {}

    private record Start(Path file, GpsTime time) {}

    private Rinex() {}

    /** Whether the file begins as RINEX does, once unpacked. */
    public static boolean recognises(Path file) {
        String start = String.valueOf(RinexLines.withPlainBlanks(head(file)));
        return start.contains(RinexFile.VERSION) || start.contains(RinexLines.COMPACT);
    }

    private static String head(Path file) {
        CharBuffer head = CharBuffer.allocate(HEAD_CHARS);
        try (Reader text = TextFile.open(file, Long.MAX_VALUE)) {
            int read = 0;
            while (read >= 0 && head.hasRemaining()) {
                read = text.read(head);
            }
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
        return head.flip().toString();
    }

    /**
     * Takes observation and navigation files in any order. Observations are streamed, so they may be of any length.
     *
     * @throws InputException if the files cannot be used; some SBF may have been written by then
     * @throws IOException if writing fails
     */
    public static Summary toSbf(List<Path> files, OutputStream out) throws IOException {
        List<String> notes = new ArrayList<>();
        Broadcasts broadcasts = new Broadcasts();
        List<Start> starts = new ArrayList<>();
        // Converters leave an empty file for a constellation that they never heard.
        List<Path> filled = files.stream().filter(path -> !head(path).isEmpty()).toList();
        for (Path path : filled) {
            try (RinexFile file = new RinexFile(path)) {
                if (file.hasObservations()) {
                    starts.add(start(path, file));
                } else {
                    new NavigationFile(file, broadcasts).read();
                    file.finish(notes);
                }
            }
        }
        if (starts.isEmpty()) {
            throw new InputException(
                    "none of the RINEX files has observations", "Name the receiver's observation file too");
        } else if (starts.size() == filled.size()) {
            throw new InputException(
                    filled.get(0),
                    "",
                    "observations give no position without the satellites' orbits",
                    "Name the navigation file too: the receiver's own, or the broadcast file of "
                            + Conversion.utc(starts.get(0).time).toString().substring(0, 10));
        }
        starts.sort(Comparator.comparing(Start::time));
        Conversion conversion = new Conversion(broadcasts, out);
        for (Start start : starts) {
            convert(start, conversion, notes);
        }
        return conversion.finish(starts.get(0).file, notes);
    }

    private static Start start(Path path, RinexFile file) {
        Epoch first = new ObservationFile(file).next();
        if (first == null) {
            file.finish(new ArrayList<>());
            throw new InputException(path, "", "it has no epoch", "Leave it out, or convert the receiver's log again");
        }
        return new Start(path, Arcs.stamp(first));
    }

    private static void convert(Start start, Conversion conversion, List<String> notes) throws IOException {
        GpsTime last = conversion.last();
        if (last != null && start.time.compareTo(last) < 0) {
            throw new InputException(
                    start.file,
                    "",
                    "it begins at " + Conversion.utc(start.time) + ", before another observation file ends",
                    "Name only the vehicle's own observations, with all constellations in one file");
        }
        try (RinexFile file = new RinexFile(start.file)) {
            ObservationFile epochs = new ObservationFile(file);
            for (Epoch epoch = epochs.next(); epoch != null; epoch = epochs.next()) {
                conversion.write(epoch);
            }
            file.finish(notes);
        }
    }
}
