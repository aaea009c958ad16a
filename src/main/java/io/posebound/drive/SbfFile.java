package io.posebound.drive;

import io.posebound.device.ReceiverStream;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.RangeMaker;
import io.posebound.input.Packed;
import io.posebound.input.TextFile;
import io.posebound.pipeline.Intake;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Streams the messages of a drive's receiver. With arrival times, each is stamped as it came. Without, an epoch is
 * stamped with its own time in UTC, and other messages keep their place between the epochs.
 */
final class SbfFile implements AutoCloseable {
    private final Path file;
    private final InputStream in;
    private final @Nullable ArrivalsFile arrivals;
    private final @Nullable CorrectionsFile corrections;
    private final ReceiverStream stream;
    private final RangeMaker leapSeconds = new RangeMaker();
    private final Deque<Item<GnssMessage>> decoded = new ArrayDeque<>();
    private final byte[] buffer = new byte[16_384];
    private long position;
    private ArrivalsFile.Arrival arrival = new ArrivalsFile.Arrival(0, 0);
    private boolean ended;

    SbfFile(Path file, @Nullable ArrivalsFile arrivals, @Nullable CorrectionsFile corrections, Intake intake) {
        this.corrections = corrections;
        stream = new ReceiverStream(intake, this::stamp);
        this.file = file;
        this.arrivals = arrivals;
        // A recording may begin within a block, with bytes that happen to be a packer's mark.
        boolean asRecorded = arrivals != null && file.endsWith(Packed.plainName(file));
        in = asRecorded ? TextFile.openBytes(file, Long.MAX_VALUE) : Packed.open(file, Long.MAX_VALUE);
    }

    /** Null after the last. */
    @Nullable
    Item<GnssMessage> next() {
        while (decoded.isEmpty() && !ended) {
            int length = read((int) Math.min(buffer.length, arrivedBytes()));
            ended = length <= 0;
            if (ended) {
                stream.flush();
            } else {
                position += length;
                if (corrections != null) {
                    corrections.readUpTo(arrival.unixNanos(), stream::corrections);
                }
                stream.feed(buffer, length);
            }
        }
        return decoded.poll();
    }

    long position() {
        return position;
    }

    ReceiverStream stream() {
        return stream;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** How many more bytes have one arrival time. Those that a cut recording left without any are not read. */
    private long arrivedBytes() {
        if (arrivals == null) {
            return Long.MAX_VALUE;
        }
        while (position >= arrival.endOffset()) {
            ArrivalsFile.Arrival next = arrivals.next();
            if (next == null) {
                return 0;
            }
            arrival = next;
        }
        return arrival.endOffset() - position;
    }

    private int read(int length) {
        try {
            return in.read(buffer, 0, length);
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    private void stamp(GnssMessage message, double lineS) {
        long unixNanos = Item.UNSTAMPED;
        if (arrivals != null) {
            unixNanos = arrival.unixNanos();
        } else if (message instanceof GnssMessage.Measurements epoch) {
            unixNanos = epoch.time().toUnixNanos(leapSeconds.leapSeconds(epoch.time()));
        } else if (message instanceof GnssMessage.LeapSeconds) {
            leapSeconds.accept(message);
        }
        decoded.add(new Item<>(message, unixNanos, arrivals == null ? 0 : lineS));
    }
}
