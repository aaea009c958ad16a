package io.posebound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.tinylog.Level;
import org.tinylog.core.LogEntry;
import org.tinylog.runtime.PreciseTimestamp;

class LogWriterTest {
    private final LogEntry entry =
            new LogEntry(new PreciseTimestamp(), null, null, null, null, null, 0, null, Level.WARN, "one\ntwo", null);

    @Test
    void shouldGiveTheJournalAPriorityOnEachLineAndNoTime() {
        assertEquals("<4>one\n<4>two", LogWriter.format(entry, true));
    }

    @Test
    void shouldGiveAPersonTheTimeAndTheLevel() {
        assertTrue(LogWriter.format(entry, false).matches("(?s)\\d{4}-\\S+Z warn: one\n.*"));
    }
}
