package io.posebound.importing;

import io.posebound.input.InputException;
import io.posebound.input.Names;
import io.posebound.input.Packed;
import io.posebound.input.TextFile;
import io.posebound.input.TextLines;
import io.posebound.odometry.can.CandumpLine;
import io.posebound.odometry.can.CandumpReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A CAN log in any format that is known, which its content tells. It is streamed, in constant memory. */
final class CanLog {
    static final long MAX_LINES = 200_000_000;

    private static final int HEAD_LINES = 30;

    /** How the files of other loggers start. */
    private static final Map<String, String> FOREIGN = Map.of(
            "LOGG",
            "a Vector BLF",
            "MDF ",
            "an MDF",
            "UnFinMF",
            "an MDF",
            ";$FILEVERSION",
            "a PEAK TRC",
            ";####",
            "a PEAK TRC");

    /** What a log held. {@code warning} is empty, or tells of damaged lines. */
    record Totals(String format, long frames, String warning) {}

    private final Path file;
    private final String format;

    /** Null for candump. */
    private final @Nullable Supplier<LineFormat> lineFormat;

    CanLog(Path file) {
        this.file = file;
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw new InputException(file, "", "a pipe cannot be read twice", "Save the log to a file");
        }
        refuseForeign();
        List<String> head = new ArrayList<>();
        try (TextLines lines = TextFile.lines(file)) {
            for (String line = lines.next(); line != null && head.size() < HEAD_LINES; line = lines.next()) {
                head.add(line);
            }
        }
        if (head.stream().anyMatch(VectorAsc::announces)) {
            format = "Vector ASC";
            lineFormat = VectorAsc::new;
        } else if (head.stream().anyMatch(SavvyCsv::announces)) {
            format = "SavvyCAN CSV";
            lineFormat = SavvyCsv::new;
        } else if (head.stream().anyMatch(line -> line.contains("("))) {
            format = "candump";
            lineFormat = null;
        } else {
            throw new InputException(
                    file,
                    "",
                    head.isEmpty()
                            ? "the file is empty"
                            : Names.quote(head.get(0)) + " starts no known CAN log with time stamps",
                    "Give the output of candump -L, a Vector ASC file, or SavvyCAN's CSV with its header line");
        }
    }

    private void refuseForeign() {
        try (InputStream in = Packed.open(file, Long.MAX_VALUE)) {
            String start = new String(in.readNBytes(16), StandardCharsets.ISO_8859_1);
            FOREIGN.forEach((mark, kind) -> {
                if (start.startsWith(mark)) {
                    throw new InputException(
                            file,
                            "",
                            "this is " + kind + " file",
                            "Export it as ASC, or convert it with python-can's can_logconvert");
                }
            });
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    /** Gives all frames, as often as it is called. */
    Totals read(Consumer<LoggedFrame> out) {
        StampOrder order = new StampOrder(file);
        Consumer<LoggedFrame> checked = out.andThen(frame -> order.add(frame.nanos()));
        Totals totals = lineFormat == null ? readCandump(checked) : readLines(lineFormat.get(), checked);
        if (totals.frames() == 0) {
            throw new InputException(file, "", "the log holds no CAN frame", "Check that the logger was on the bus");
        }
        order.finish();
        return totals;
    }

    private Totals readCandump(Consumer<LoggedFrame> out) {
        try (CandumpReader log = CandumpReader.ofAllBuses(file)) {
            for (CandumpLine line = log.next(); line != null; line = log.next()) {
                requireWithinLimit(log.frames() + log.badLines());
                out.accept(new LoggedFrame(line.unixNanos(), line.bus(), line.frame()));
            }
            return new Totals(format, log.frames(), log.warning().orElse(""));
        }
    }

    private Totals readLines(LineFormat reader, Consumer<LoggedFrame> out) {
        long frames = 0;
        long damaged = 0;
        long firstNumber = 0;
        String firstText = "";
        List<LoggedFrame> read = new ArrayList<>();
        try (TextLines lines = TextFile.lines(file)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                requireWithinLimit(lines.number());
                read.clear();
                if (!reader.read(line, read::add) && damaged++ == 0) {
                    firstNumber = lines.number();
                    firstText = Names.quote(line.strip());
                }
                // A last line without an end may have lost half of its last byte.
                if (lines.terminated() || !line.matches(".*\\W\\w")) {
                    frames += read.size();
                    read.forEach(out);
                }
            }
        }
        if (damaged > frames) {
            throw new InputException(
                    file,
                    "line " + firstNumber,
                    firstText + " is no frame of " + format + ", like most lines",
                    "Use the file as the logger wrote it, with numbers for ids and all digits of its stamps");
        }
        return new Totals(
                format,
                frames,
                damaged == 0
                        ? ""
                        : file + ": skipped " + damaged + " damaged line(s); the first is line " + firstNumber + ", "
                                + firstText);
    }

    private void requireWithinLimit(long lines) {
        if (lines > MAX_LINES) {
            throw new InputException(file, "", "over the limit of " + MAX_LINES + " lines", "Import it in parts");
        }
    }
}
