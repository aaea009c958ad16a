package io.posebound.device;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import io.posebound.host.ErrorLog;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** A Unix datagram socket, which Java 17 lacks, through the C library. It lives as long as the process. */
final class NotifySocket {
    private static final short AF_UNIX = 1;
    private static final int SOCK_DGRAM = 2;
    private static final int MSG_DONTWAIT = 0x40;

    /** The two calls that are needed. */
    public interface Libc extends Library {
        int socket(int domain, int type, int protocol) throws LastErrorException;

        NativeLong sendto(int socket, byte[] message, NativeLong length, int flags, byte[] address, int addressLength)
                throws LastErrorException;
    }

    private final Libc libc = Native.load(Platform.C_LIBRARY_NAME, Libc.class);
    private final int socket = libc.socket(AF_UNIX, SOCK_DGRAM, 0);
    private final byte[] address;
    private final ErrorLog errors;

    private NotifySocket(String name, ErrorLog errors) {
        this.errors = errors;
        // struct sockaddr_un: the family, then the path. An abstract name starts with a zero byte, written as @.
        byte[] path = (name.startsWith("@") ? "\0" + name.substring(1) : name).getBytes(StandardCharsets.UTF_8);
        address = ByteBuffer.allocate(Short.BYTES + path.length)
                .order(ByteOrder.nativeOrder())
                .putShort(AF_UNIX)
                .put(path)
                .array();
    }

    static NotifySocket open(String name, ErrorLog errors) throws IOException {
        try {
            return new NotifySocket(name, errors);
        } catch (LinkageError | LastErrorException e) {
            throw new IOException(
                    "cannot open a socket to notify systemd. The unit must allow AF_UNIX, and JNA's native library"
                            + " must lie in a folder that allows execution. " + e,
                    e);
        }
    }

    void send(String message) {
        byte[] bytes = message.getBytes(StandardCharsets.UTF_8);
        try {
            libc.sendto(socket, bytes, new NativeLong(bytes.length), MSG_DONTWAIT, address, address.length);
        } catch (LastErrorException e) {
            errors.report("cannot notify systemd: " + e.getMessage());
        }
    }
}
