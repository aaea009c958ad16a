package io.posebound.importing;

import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.rinex.Rinex;
import io.posebound.gnss.sbf.SbfDecoder;
import io.posebound.input.InputException;
import io.posebound.input.Packed;
import io.posebound.input.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Joins a receiver's files, SBF or RINEX, into one SBF stream. */
final class ReceiverLogs {
    /** Of one SBF file, unpacked. */
    private static final long MAX_BYTES = 16 * 1024 * TextFile.MIB;

    /** A file with no block in so many bytes is something else. */
    private static final long SEARCHED_BYTES = 4 * TextFile.MIB;

    private ReceiverLogs() {}

    /** Gives what the user should know. */
    static List<String> write(List<Path> given, OutputStream out) throws IOException {
        // Converters leave empty files for the systems that had no data.
        List<Path> files = given.stream()
                .filter(file -> !Files.isRegularFile(file) || file.toFile().length() > 0)
                .distinct()
                .toList();
        if (files.isEmpty()) {
            throw new InputException(given.get(0), "", "the file is empty", "Give --gnss an SBF log, or RINEX files");
        }
        List<Path> rinex = files.stream().filter(Rinex::recognises).toList();
        if (rinex.size() == files.size()) {
            return Rinex.toSbf(files, out).notes();
        }
        Map<Path, Long> starts = new LinkedHashMap<>();
        for (Path file : files) {
            if (!rinex.contains(file)) {
                starts.put(file, firstEpochNanos(file));
            }
        }
        if (!rinex.isEmpty()) {
            throw new InputException(
                    rinex.get(0), "", "this is RINEX, and other files are SBF", "Give --gnss files of one kind");
        }
        for (Path file : starts.keySet().stream()
                .sorted(Comparator.comparing(starts::get))
                .toList()) {
            try (InputStream in = Packed.open(file, MAX_BYTES)) {
                in.transferTo(out);
            }
        }
        return List.of();
    }

    /** A file of navigation data alone comes before all others. */
    private static long firstEpochNanos(Path file) throws IOException {
        List<Long> times = new ArrayList<>();
        SbfDecoder decoder = new SbfDecoder(message -> {
            if (message instanceof GnssMessage.Measurements epoch) {
                times.add(epoch.time().toUnixNanos(0));
            }
        });
        try (InputStream in = Packed.open(file, MAX_BYTES)) {
            byte[] buffer = new byte[1 << 14];
            for (int length = in.read(buffer); length > 0; length = in.read(buffer)) {
                decoder.feed(buffer, 0, length);
                if (!times.isEmpty()
                        || (decoder.counters().blocks() == 0
                                && decoder.counters().skippedBytes() > SEARCHED_BYTES)) {
                    break;
                }
            }
        }
        decoder.flush();
        if (decoder.counters().blocks() == 0) {
            throw new InputException(
                    file,
                    "",
                    "this is neither SBF nor RINEX",
                    "Convert another receiver's log to RINEX, for example with RTKLIB's convbin");
        }
        return times.isEmpty() ? Long.MIN_VALUE : times.get(0);
    }
}
