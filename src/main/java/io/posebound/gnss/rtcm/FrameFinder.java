package io.posebound.gnss.rtcm;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Finds RTCM 3 frames among foreign bytes. The result does not depend on how the stream is split into reads, and no
 * more than one frame's bytes are held.
 *
 * <pre>
 * | 0xD3 | 0:6, length:10 | message | CRC-24Q |
 * </pre>
 */
public final class FrameFinder {
    static final int HEADER = 3;
    static final int CRC = 3;
    private static final int LONGEST = HEADER + 1023 + CRC;
    private static final byte PREAMBLE = (byte) 0xD3;
    private static final int[] CRC_TABLE = crcTable();

    private final Consumer<byte[]> sink;
    private final byte[] buffer = new byte[2 * LONGEST];
    private int start;
    private int end;
    private long skippedBytes;

    /** Each whole frame whose CRC holds goes to {@code sink}, which may keep it. */
    public FrameFinder(Consumer<byte[]> sink) {
        this.sink = sink;
    }

    public void feed(byte[] bytes, int offset, int length) {
        for (int at = offset; at < offset + length; at++) {
            if (end == buffer.length) {
                System.arraycopy(buffer, start, buffer, 0, end - start);
                end -= start;
                start = 0;
            }
            buffer[end++] = bytes[at];
            search(false);
        }
    }

    /** Stops waiting for the rest of a frame, and passes on any that it was hiding. */
    public void flush() {
        search(true);
    }

    /** The bytes that were part of no sound frame. */
    public long skippedBytes() {
        return skippedBytes;
    }

    /** The length of the sound frame that starts at {@code from} and ends by {@code to}, or 0. */
    static int soundLength(byte[] bytes, int from, int to) {
        int length = claimedLength(bytes, from, to);
        return length > 0 && from + length <= to && crc(bytes, from, from + length) == 0 ? length : 0;
    }

    private void search(boolean atEnd) {
        while (start < end && (atEnd || start + claimedLength(buffer, start, end) <= end)) {
            int length = soundLength(buffer, start, end);
            start += Math.max(1, length);
            if (length == 0) {
                skippedBytes++;
            } else {
                sink.accept(Arrays.copyOfRange(buffer, start - length, start));
            }
        }
    }

    /** 0 where no frame can start; the least possible while the header is incomplete. */
    private static int claimedLength(byte[] bytes, int from, int to) {
        if (from >= to || bytes[from] != PREAMBLE) {
            return 0;
        } else if (to - from < HEADER) {
            return HEADER + CRC;
        }
        int length = HEADER + ((bytes[from + 1] & 0xFF) << 8 | (bytes[from + 2] & 0xFF)) + CRC;
        return length <= LONGEST ? length : 0;
    }

    private static int crc(byte[] bytes, int from, int to) {
        int crc = 0;
        for (int at = from; at < to; at++) {
            crc = (crc << 8 & 0xFFFFFF) ^ CRC_TABLE[crc >> 16 ^ (bytes[at] & 0xFF)];
        }
        return crc;
    }

    private static int[] crcTable() {
        int[] table = new int[256];
        Arrays.setAll(table, value -> {
            int crc = value << 16;
            for (int bit = 0; bit < 8; bit++) {
                crc = crc << 1 ^ (crc >> 23) * 0x1864CFB;
            }
            return crc;
        });
        return table;
    }
}
