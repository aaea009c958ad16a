package io.posebound.drive;

import io.posebound.input.InputException;
import io.posebound.input.Packed;
import io.posebound.input.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A caster's recorded bytes, in the reads in which they came. A read of no bytes is the start of a connection. */
final class CorrectionsFile implements AutoCloseable {
    private static final int MAX_READ_BYTES = 65_536;

    private final Path file;
    private final ArrivalsFile arrivals;
    private final InputStream in;
    private ArrivalsFile.@Nullable Arrival next;
    private long position;

    CorrectionsFile(Path file, Path arrivalsFile) {
        this.file = file;
        arrivals = new ArrivalsFile(arrivalsFile);
        try {
            next = arrivals.next();
            in = file.endsWith(Packed.plainName(file))
                    ? TextFile.openBytes(file, Long.MAX_VALUE)
                    : Packed.open(file, Long.MAX_VALUE);
        } catch (InputException e) {
            arrivals.close();
            throw e;
        }
    }

    /** Gives the reads that had come by this time. */
    void readUpTo(long unixNanos, Consumer<byte[]> reads) {
        try {
            while (next != null && next.unixNanos() <= unixNanos) {
                int length = (int) Math.max(0, Math.min(MAX_READ_BYTES, next.endOffset() - position));
                byte[] bytes = in.readNBytes(length);
                position += bytes.length;
                reads.accept(bytes);
                if (bytes.length < length) {
                    next = null;
                } else if (position >= next.endOffset()) {
                    next = arrivals.next();
                }
            }
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    @Override
    public void close() throws IOException {
        arrivals.close();
        in.close();
    }
}
