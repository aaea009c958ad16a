package io.posebound.gnss.sbf;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/**
 * Finds blocks among foreign bytes by sync, length and CRC.
 *
 * <p>Every plausible header opens a candidate, and the first candidate to end with a good CRC wins. So a cut block, or
 * noise that claims a great length, never holds up the blocks behind it, and the result does not depend on how the
 * stream is split into reads.
 */
final class BlockFinder {
    /** Twice the longest block seen, and room for a MeasEpoch of a hundred satellites on six signals each. */
    static final int LONGEST_BLOCK = 8192;

    private static final int SHORTEST_BLOCK = 16;
    private static final int HEADER = 8;
    private static final char[] CRC_TABLE = crcTable();

    private final Consumer<SbfBlock> sink;
    private final byte[] buffer = new byte[2 * LONGEST_BLOCK];
    private final PriorityQueue<Candidate> open =
            new PriorityQueue<>(Comparator.comparingLong(Candidate::end).thenComparingLong(Candidate::start));

    /** The stream offset of the buffer's first byte. */
    private long base;

    private int filled;
    private long blocks;
    private long blockBytes;
    private long damagedBlocks;

    private record Candidate(long start, long end) {}

    BlockFinder(Consumer<SbfBlock> sink) {
        this.sink = sink;
    }

    void accept(byte next) {
        if (filled == buffer.length) {
            System.arraycopy(buffer, LONGEST_BLOCK, buffer, 0, LONGEST_BLOCK);
            base += LONGEST_BLOCK;
            filled = LONGEST_BLOCK;
        }
        buffer[filled++] = next;
        int header = filled - HEADER;
        if (header >= 0 && buffer[header] == '$' && buffer[header + 1] == '@') {
            int length = u2(header + 6);
            if (length % 4 == 0 && length >= SHORTEST_BLOCK && length <= LONGEST_BLOCK) {
                open.add(new Candidate(base + header, base + header + length));
            }
        }
        while (!open.isEmpty() && open.element().end == base + filled) {
            close(open.remove().start);
        }
    }

    /** Gives up the bytes that belong to no block yet. */
    void flush() {
        damagedBlocks += open.isEmpty() ? 0 : 1;
        restart();
    }

    /** Whether the last byte may yet turn out to be part of a block. */
    boolean isInBlock() {
        return !open.isEmpty();
    }

    long blocks() {
        return blocks;
    }

    long damagedBlocks() {
        return damagedBlocks;
    }

    /** The bytes that can no longer become part of a block. */
    long skippedBytes() {
        int undecided = Math.max(0, filled - HEADER + 1);
        while (undecided < filled && buffer[undecided] != '$') {
            undecided++;
        }
        return Math.min(base + undecided, earliestOpen()) - blockBytes;
    }

    private void close(long start) {
        int from = (int) (start - base);
        boolean enclosed = earliestOpen() < start;
        if (crc(buffer, from + 4, filled) != u2(from + 2)) {
            // Within an earlier candidate this may be no header at all, but payload that looks like one.
            damagedBlocks += enclosed ? 0 : 1;
            return;
        }
        SbfBlock block = new SbfBlock(Arrays.copyOfRange(buffer, from, filled), start);
        damagedBlocks += enclosed ? 1 : 0;
        blocks++;
        blockBytes += block.length();
        restart();
        sink.accept(block);
    }

    private void restart() {
        open.clear();
        base += filled;
        filled = 0;
    }

    private long earliestOpen() {
        long earliest = Long.MAX_VALUE;
        for (Candidate candidate : open) {
            earliest = Math.min(earliest, candidate.start);
        }
        return earliest;
    }

    private int u2(int at) {
        return (buffer[at] & 0xFF) | (buffer[at + 1] & 0xFF) << 8;
    }

    /** CRC-16/XMODEM. */
    static int crc(byte[] bytes, int from, int to) {
        int crc = 0;
        for (int at = from; at < to; at++) {
            crc = (crc << 8 & 0xFFFF) ^ CRC_TABLE[crc >> 8 ^ (bytes[at] & 0xFF)];
        }
        return crc;
    }

    private static char[] crcTable() {
        char[] table = new char[256];
        for (int value = 0; value < table.length; value++) {
            int crc = value << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = crc << 1 ^ ((crc & 0x8000) == 0 ? 0 : 0x1021);
            }
            table[value] = (char) crc;
        }
        return table;
    }
}
