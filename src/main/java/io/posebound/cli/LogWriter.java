package io.posebound.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.tinylog.core.LogEntry;
import org.tinylog.core.LogEntryValue;
import org.tinylog.writers.AbstractWriter;

/** Writes the log to standard error: with the time for a person, or with the syslog priority for the journal. */
public final class LogWriter extends AbstractWriter {
    private final PrintStream out = System.err;
    private final boolean journal = isJournal();

    /** Called by tinylog, which tinylog.properties points here. */
    public LogWriter(Map<String, String> properties) {
        super(properties);
    }

    @Override
    public Collection<LogEntryValue> getRequiredLogEntryValues() {
        return EnumSet.of(LogEntryValue.DATE, LogEntryValue.LEVEL, LogEntryValue.MESSAGE);
    }

    @Override
    public void write(LogEntry entry) {
        out.println(format(entry, journal));
    }

    static String format(LogEntry entry, boolean journal) {
        int priority =
                switch (entry.getLevel()) {
                    case ERROR -> 3;
                    case WARN -> 4;
                    case INFO -> 6;
                    default -> 7;
                };
        String prefix = journal
                ? "<" + priority + ">"
                : entry.getTimestamp().toInstant().truncatedTo(ChronoUnit.MILLIS) + " "
                        + entry.getLevel().name().toLowerCase(Locale.ROOT) + ": ";
        return entry.getMessage().lines().map(line -> prefix + line).collect(Collectors.joining("\n"));
    }

    @Override
    public void flush() {
        out.flush();
    }

    @Override
    public void close() {
        flush();
    }

    /** JOURNAL_STREAM is inherited by terminals too, so it has to name the device and inode of our own stream. */
    private static boolean isJournal() {
        String stream = System.getenv("JOURNAL_STREAM");
        if (stream == null) {
            return false;
        }
        try {
            Map<String, Object> own = Files.readAttributes(Path.of("/proc/self/fd/2"), "unix:dev,ino");
            return stream.equals(own.get("dev") + ":" + own.get("ino"));
        } catch (IOException e) {
            return false;
        }
    }
}
