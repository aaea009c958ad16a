package io.posebound.drive;

import io.posebound.input.InputException;
import io.posebound.input.Names;
import io.posebound.input.TextFile;
import io.posebound.input.TextLines;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** When a stream's bytes came: a line for each read, with its time on the scale of the CAN log's stamps. */
final class ArrivalsFile implements AutoCloseable {
    /** The header is also the version: another layout would name other columns. */
    static final String HEADER = "unix_us,end_offset";

    private static final Pattern LINE = Pattern.compile("(\\d{1,15}|[1-8]\\d{15}),(\\d{1,18})");
    private static final String REMEDY = "Restore the file as it was recorded";

    /** The bytes before {@code endOffset} had all come by {@code unixNanos}. */
    record Arrival(long unixNanos, long endOffset) {
        String format() {
            return TimeUnit.NANOSECONDS.toMicros(unixNanos) + "," + endOffset;
        }
    }

    private final TextLines lines;

    ArrivalsFile(Path file) {
        lines = TextFile.lines(file);
        String header = lines.next();
        if (header == null || !header.strip().equals(HEADER)) {
            lines.close();
            throw new InputException(
                    file, "line 1", "the header is not " + HEADER, REMEDY + ", or use the version that recorded it");
        }
    }

    /** Null after the last whole line. */
    @Nullable
    Arrival next() {
        for (String text = lines.next(); text != null && lines.terminated(); text = lines.next()) {
            Matcher line = LINE.matcher(text.strip());
            if (line.matches()) {
                long unixNanos = TimeUnit.MICROSECONDS.toNanos(Long.parseLong(line.group(1)));
                return new Arrival(unixNanos, Long.parseLong(line.group(2)));
            } else if (!text.isBlank()) {
                throw lines.error(Names.quote(text) + " is not a time and an offset", REMEDY);
            }
        }
        return null;
    }

    @Override
    public void close() {
        lines.close();
    }
}
