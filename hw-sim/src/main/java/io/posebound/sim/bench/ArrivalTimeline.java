package io.posebound.sim.bench;

import io.posebound.input.InputException;
import io.posebound.input.TextFile;
import io.posebound.input.TextLines;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The receiver's bytes in a recording, cut and timed as the daemon read them. */
final class ArrivalTimeline implements Pieces {
    private static final Pattern ROW = Pattern.compile("(\\d{1,16}),(\\d{1,18})");
    private static final int MAX_READ_BYTES = 1 << 19;

    private record Arrival(long unixMicros, long endOffset) {}

    private final InputStream sbf;
    private final TextLines rows;
    private final long zeroUnixMicros;
    private @Nullable Arrival next;
    private long offset;

    ArrivalTimeline(Path sbfFile, Path arrivals) throws IOException {
        sbf = new BufferedInputStream(TextFile.openBytes(sbfFile, Long.MAX_VALUE));
        rows = TextFile.lines(arrivals);
        rows.next(); // the header
        next = read();
        if (next == null) {
            close();
            throw new InputException(arrivals, "", "nothing came from the receiver", "Play another recording");
        }
        zeroUnixMicros = next.unixMicros;
    }

    @Override
    public long zeroUnixNanos() {
        return zeroUnixMicros * 1000;
    }

    @Override
    public @Nullable Piece next() throws IOException {
        Arrival arrival = next;
        if (arrival == null) {
            return null;
        }
        byte[] bytes = sbf.readNBytes((int) (arrival.endOffset - offset));
        offset = arrival.endOffset;
        next = read();
        return new Piece((arrival.unixMicros - zeroUnixMicros) / 1e6, bytes);
    }

    @Override
    public void close() throws IOException {
        rows.close();
        sbf.close();
    }

    /** A last line without its end was cut by a kill. */
    private @Nullable Arrival read() {
        String line = rows.next();
        if (line == null || line.isBlank() || !rows.terminated()) {
            return null;
        }
        Matcher row = ROW.matcher(line);
        long length = row.matches() ? Long.parseLong(row.group(2)) - offset : -1;
        if (length < 0 || length > MAX_READ_BYTES) {
            throw rows.error("this is not the time and end of a read", "Restore the file as it was recorded");
        }
        return new Arrival(Long.parseLong(row.group(1)), offset + length);
    }
}
