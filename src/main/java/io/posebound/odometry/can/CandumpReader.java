package io.posebound.odometry.can;

import io.posebound.input.InputException;
import io.posebound.input.Names;
import io.posebound.input.TextFile;
import io.posebound.input.TextLines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Streams the frames of a candump log, in any form that has stamps. Damaged lines are skipped and counted; a file that
 * is no such log, or that leaves open which bus is meant, is refused.
 */
public final class CandumpReader implements AutoCloseable {
    private static final int MAX_BAD_LINES_AT_START = 100;
    private static final int MAX_LISTED_BUSES = 16;
    private static final int LINES_TO_TELL_DELTAS = 200;

    private final Path file;
    private final TextLines lines;
    private final @Nullable String bus;
    private final Predicate<CanFrame> wanted;
    private final Set<String> buses = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<Integer, String> busById = new HashMap<>();
    private final boolean oneBusAnId;
    private @Nullable Boolean deltas;
    private long reachedNanos;
    private boolean inErrorReport;
    private long frames;
    private long badLines;
    private long firstBadNumber;
    private String firstBadText = "";

    /**
     * Opens a log.
     *
     * @param bus the only interface to read, or null for any
     * @param wanted the frames to give; without a {@code bus}, each of their ids must keep to one interface
     */
    public CandumpReader(Path file, @Nullable String bus, Predicate<CanFrame> wanted) {
        this(file, bus, wanted, true);
    }

    private CandumpReader(Path file, @Nullable String bus, Predicate<CanFrame> wanted, boolean oneBusAnId) {
        this.oneBusAnId = oneBusAnId;
        this.file = file;
        this.lines = TextFile.lines(file);
        this.bus = bus;
        this.wanted = wanted;
    }

    /** Opens a log to give every frame, whichever interface it is from. */
    public static CandumpReader ofAllBuses(Path file) {
        return new CandumpReader(file, null, frame -> true, false);
    }

    /** The next wanted frame, or null after the last. */
    public @Nullable CandumpLine next() {
        for (String text = lines.next(); text != null; text = lines.next()) {
            CandumpLine line = timed(CandumpLine.parse(text));
            if (line == null) {
                skip(text);
            } else if (isOnBus(line) && wanted.test(line.frame())) {
                requireOneBus(line);
                return line;
            }
        }
        if (buses.isEmpty() && badLines > 0) {
            throw notALog();
        }
        if (frames == 0 && bus != null && !buses.isEmpty()) {
            throw new InputException(
                    file,
                    "",
                    "no frame is from " + Names.quote(bus) + ", which [can] bus names",
                    "Use one of: " + String.join(", ", buses));
        }
        return null;
    }

    /** The stamps of {@code -td} count from the line before, and are added up. */
    private @Nullable CandumpLine timed(@Nullable CandumpLine line) {
        if (line == null) {
            return null;
        }
        inErrorReport = false;
        if (deltas == null) {
            deltas = line.unixNanos() < TimeUnit.DAYS.toNanos(1) && Files.isRegularFile(file) && hasDeltas(file);
        }
        if (!deltas) {
            return line;
        }
        reachedNanos += Math.min(line.unixNanos(), Long.MAX_VALUE - reachedNanos);
        return new CandumpLine(reachedNanos, line.bus(), line.frame());
    }

    /** Times from a start rise. Times between frames fall about as often, or are all the same. */
    private static boolean hasDeltas(Path file) {
        List<Long> stamps = new ArrayList<>();
        try (TextLines start = TextFile.lines(file)) {
            for (String text = start.next();
                    text != null && start.number() <= LINES_TO_TELL_DELTAS;
                    text = start.next()) {
                CandumpLine line = CandumpLine.parse(text);
                if (line != null) {
                    stamps.add(line.unixNanos());
                }
            }
        }
        int count = stamps.size();
        long falls = IntStream.range(1, count)
                .filter(i -> stamps.get(i) < stamps.get(i - 1))
                .count();
        return count >= 10
                && Collections.min(stamps) < TimeUnit.SECONDS.toNanos(1)
                && (8 * falls > count || stamps.get(count - 1) <= stamps.get(1));
    }

    private boolean isOnBus(CandumpLine line) {
        if (frames == 0 && buses.size() < MAX_LISTED_BUSES) {
            buses.add(line.bus());
        }
        boolean onBus = bus == null || bus.equalsIgnoreCase(line.bus());
        frames += onBus ? 1 : 0;
        return onBus;
    }

    /** An id may mean different things on two buses, and even a gateway's copy would count each reading twice. */
    private void requireOneBus(CandumpLine line) {
        CanFrame frame = line.frame();
        String first = busById.putIfAbsent(frame.extended() ? ~frame.id() : frame.id(), line.bus());
        if (oneBusAnId && first != null && !first.equalsIgnoreCase(line.bus())) {
            throw lines.error(
                    "id " + CanFrame.idText(frame.id(), frame.extended()) + " occurs on two buses, "
                            + Names.quote(first) + " and " + Names.quote(line.bus()),
                    "Set [can] bus to the one that the DBC describes");
        }
    }

    private void skip(String text) {
        String content = text.strip();
        boolean cut = !lines.terminated() && content.startsWith("(") && (badLines == 0 || !buses.isEmpty());
        // With -e, indented lines explain the report above them.
        inErrorReport = CandumpLine.isErrorReport(text) || (inErrorReport && text.startsWith("\t"));
        if (content.isEmpty() || content.startsWith("#") || cut || inErrorReport) {
            return;
        }
        if (badLines++ == 0) {
            firstBadNumber = lines.number();
            firstBadText = Names.quote(content);
        }
        if (buses.isEmpty() && badLines == MAX_BAD_LINES_AT_START) {
            throw notALog();
        }
    }

    private InputException notALog() {
        return new InputException(
                file,
                "line " + firstBadNumber,
                firstBadText + " is not a candump line with a time stamp",
                "Record with candump -L, whose lines look like (1700000000.123456) can0 1A0#0769075A,"
                        + " or convert another logger's file with `posebound import`");
    }

    /** Frames so far on the chosen bus, wanted or not. */
    public long frames() {
        return frames;
    }

    /** Damaged lines so far. Blank lines, comments, error reports and a cut last line are not damage. */
    public long badLines() {
        return badLines;
    }

    /** What the user should know once the log has been read: that it was empty, or had damaged lines. */
    public Optional<String> warning() {
        if (frames == 0) {
            return Optional.of(file + ": the log holds no frames");
        }
        return badLines == 0
                ? Optional.empty()
                : Optional.of(file + ": skipped " + badLines + " damaged line(s); the first is line " + firstBadNumber
                        + ", " + firstBadText);
    }

    @Override
    public void close() {
        lines.close();
    }
}
