package io.posebound.sim.bench;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.sbf.SbfBlock;
import io.posebound.gnss.sbf.SbfDecoder;
import io.posebound.input.InputException;
import io.posebound.input.TextFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Cuts an SBF file into pieces, foreign bytes included, and gives each the time at which it is due. Only epochs set the
 * pace: navigation blocks carry old tags, and go with the epoch before them.
 */
final class SbfTimeline implements Pieces {
    /** A tag that leaps farther ahead than this does not make the player wait. */
    private static final double MAX_GAP_S = 3600;

    private static final int MAX_PIECE_BYTES = 1 << 16;

    /** From an epoch to its block, as in a receiver that has to compute it. */
    private static final double RECEIVER_DELAY_S = 0.02;

    private final InputStream scanned;
    private final InputStream copied;
    private final Deque<SbfBlock> found = new ArrayDeque<>();
    private final SbfDecoder decoder = new SbfDecoder(found::add, message -> {});
    private final GpsTime firstEpoch;
    private long copiedBytes;
    private boolean scannedAll;
    private double lastTagS;
    private double dueS;

    SbfTimeline(Path file) throws IOException {
        scanned = TextFile.openBytes(file, Long.MAX_VALUE);
        copied = new BufferedInputStream(TextFile.openBytes(file, Long.MAX_VALUE));
        GpsTime first = null;
        while (first == null && !scannedAll) {
            scan();
            first = found.stream()
                    .filter(block -> block.isEpoch() && block.time() != null)
                    .findFirst()
                    .map(SbfBlock::time)
                    .orElse(null);
        }
        if (first == null) {
            close();
            throw new InputException(
                    file, "", "there is no MeasEpoch block with a time", "Record with MeasEpoch (4027) enabled");
        }
        firstEpoch = first;
    }

    /** The first epoch. */
    @Override
    public long zeroUnixNanos() {
        return firstEpoch.toUnixNanos(firstEpoch.tabulatedLeapSeconds());
    }

    @Override
    public @Nullable Piece next() throws IOException {
        while (found.isEmpty() && !scannedAll) {
            scan();
        }
        SbfBlock block = found.peekFirst();
        if (block == null || block.offset() - copiedBytes > MAX_PIECE_BYTES) {
            byte[] foreign = copy(MAX_PIECE_BYTES);
            return foreign.length == 0 ? null : new Piece(dueS + RECEIVER_DELAY_S, foreign);
        }
        found.removeFirst();
        GpsTime tag = block.time();
        if (block.isEpoch() && tag != null) {
            pace(tag.secondsSince(firstEpoch));
        }
        return new Piece(dueS + RECEIVER_DELAY_S, copy((int) (block.offset() + block.length() - copiedBytes)));
    }

    @Override
    public void close() throws IOException {
        scanned.close();
        copied.close();
    }

    /** An epoch is due at its tag. While the tags are in the past, or far ahead, they keep their spacing. */
    private void pace(double tagS) {
        double stepS = tagS - lastTagS;
        if (tagS >= dueS && tagS - dueS < MAX_GAP_S) {
            dueS = tagS;
        } else if (stepS > 0 && stepS < MAX_GAP_S) {
            dueS += stepS;
        }
        lastTagS = tagS;
    }

    private void scan() throws IOException {
        byte[] bytes = scanned.readNBytes(4096);
        decoder.feed(bytes, 0, bytes.length);
        if (bytes.length == 0) {
            decoder.flush();
            scannedAll = true;
        }
    }

    private byte[] copy(int count) throws IOException {
        byte[] bytes = copied.readNBytes(count);
        copiedBytes += bytes.length;
        return bytes;
    }
}
