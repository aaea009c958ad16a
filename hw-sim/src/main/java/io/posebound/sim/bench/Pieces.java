package io.posebound.sim.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the receiver sent on a drive, in pieces that each have a time. */
interface Pieces extends AutoCloseable {
    /** Bytes, and when they are due. */
    final class Piece {
        final double dueS;
        final byte[] bytes;

        Piece(double dueS, byte[] bytes) {
            this.dueS = dueS;
            this.bytes = bytes;
        }
    }

    /** A recording's frames are stamped by a host's clock, which only its arrival times tie to the epochs. */
    static Pieces of(Path drive) throws IOException {
        Path sbf = drive.resolve("gnss.sbf");
        Path arrivals = drive.resolve("arrivals.csv");
        return Files.exists(arrivals) ? new ArrivalTimeline(sbf, arrivals) : new SbfTimeline(sbf);
    }

    /** The instant from which times count, on the scale of the stamps in can.log. */
    long zeroUnixNanos();

    /** The next piece, or null after the last. */
    @Nullable
    Piece next() throws IOException;

    @Override
    void close() throws IOException;
}
