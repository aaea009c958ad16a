package io.posebound.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.LongConsumer;

/** Holds a size limit also for pipes and devices, whose size is not known beforehand. */
final class LimitedStream extends InputStream {
    private final Path file;
    private final InputStream in;
    private final long maxBytes;
    private final boolean unpacked;
    private final LongConsumer progress;
    private long bytes;

    LimitedStream(Path file, InputStream in, long maxBytes, boolean unpacked, LongConsumer progress) {
        this.progress = progress;
        this.file = file;
        this.in = in;
        this.maxBytes = maxBytes;
        this.unpacked = unpacked;
    }

    static InputException tooLarge(Path file, long maxBytes, boolean unpacked) {
        String limit = maxBytes % TextFile.MIB == 0 ? maxBytes / TextFile.MIB + " MiB" : maxBytes + " bytes";
        return new InputException(
                file,
                "",
                "the file is larger than the limit of " + limit + (unpacked ? " once unpacked" : ""),
                "Check that it is the right file, or cut it down to what you need");
    }

    @Override
    public int read() throws IOException {
        int value = in.read();
        count(value < 0 ? 0 : 1);
        return value;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = in.read(into, offset, length);
        count(Math.max(read, 0));
        return read;
    }

    private void count(int more) {
        bytes += more;
        if (bytes > maxBytes) {
            throw tooLarge(file, maxBytes, unpacked);
        }
        progress.accept(bytes);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
