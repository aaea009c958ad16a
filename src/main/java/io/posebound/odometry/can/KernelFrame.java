package io.posebound.odometry.can;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Linux's {@code struct can_frame} and {@code struct canfd_frame}, which their sizes tell apart.
 *
 * <pre>
 * | id, under the flags extended, remote and error: 4 bytes | length: 1 | other: 3 | data: 8 or 64 |
 * </pre>
 */
public final class KernelFrame {
    private static final int HEADER_BYTES = 8;
    private static final int EXTENDED = 0x8000_0000;
    private static final int REMOTE = 0x4000_0000;
    private static final int ERROR = 0x2000_0000;

    private KernelFrame() {}

    /** The frame in the rest of a buffer that has the host's byte order; null for an error report or anything else. */
    public static @Nullable CanFrame read(ByteBuffer packet) {
        int room = packet.remaining() - HEADER_BYTES;
        if (room != CanFrame.MAX_CLASSIC_BYTES && room != CanFrame.MAX_FD_BYTES) {
            return null;
        }
        int start = packet.position();
        int flagged = packet.getInt(start);
        int id = flagged & CanFrame.MAX_EXTENDED_ID;
        boolean extended = (flagged & EXTENDED) != 0;
        int length = packet.get(start + 4) & 0xff;
        if ((flagged & ERROR) != 0 || length > room || !CanFrame.isId(id, extended)) {
            return null;
        }
        CanFrame.Kind kind = room == CanFrame.MAX_FD_BYTES
                ? CanFrame.Kind.FD
                : (flagged & REMOTE) != 0 ? CanFrame.Kind.REMOTE : CanFrame.Kind.CLASSIC;
        byte[] data = new byte[kind == CanFrame.Kind.REMOTE ? 0 : length];
        packet.get(start + HEADER_BYTES, data);
        return new CanFrame(id, extended, kind, data, data.length);
    }
}
