package io.posebound.importing;

import io.posebound.input.InputException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Refuses a log that has no one clock: an offset that fits one part of it would misplace the rest. */
final class StampOrder {
    private static final long STEP_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Path file;

    /** The latest four, the newest last. A step needs two on each side, so that a damaged stamp makes none. */
    private final long[] stamps = new long[4];

    private long count;
    private long falls;
    private long rises;

    StampOrder(Path file) {
        this.file = file;
    }

    void add(long nanos) {
        System.arraycopy(stamps, 1, stamps, 0, 3);
        stamps[3] = nanos;
        count++;
        falls += count > 1 && nanos < stamps[2] ? 1 : 0;
        rises += count > 1 && nanos > stamps[2] ? 1 : 0;
        if (count >= stamps.length && Math.max(stamps[2], stamps[3]) < Math.min(stamps[0], stamps[1]) - STEP_NANOS) {
            throw new InputException(
                    file,
                    "frame " + (count - 1),
                    "the stamps go back by " + TimeUnit.NANOSECONDS.toSeconds(stamps[1] - stamps[2]) + " s",
                    "If the logger was restarted, split the file there and import each part; else sort it by time");
        }
    }

    void finish() {
        if (count >= stamps.length && rises <= falls) {
            throw new InputException(
                    file,
                    "",
                    "the stamps do not rise from frame to frame",
                    "Use the file as the logger wrote it, with all digits of its stamps");
        }
    }
}
