package io.posebound.device;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import io.posebound.host.ErrorLog;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NotifySocketTest {
    /** The listener's side. */
    public interface Libc extends Library {
        int socket(int domain, int type, int protocol);

        int bind(int socket, byte[] address, int length);

        NativeLong recv(int socket, byte[] buffer, NativeLong length, int flags);

        int close(int socket);
    }

    private static final int MSG_DONTWAIT = 0x40;

    private final Libc libc = Native.load("c", Libc.class);

    private String sendAndReceive(String name, String bound) throws IOException {
        byte[] path = bound.getBytes(StandardCharsets.UTF_8);
        byte[] address = ByteBuffer.allocate(2 + path.length)
                .order(ByteOrder.nativeOrder())
                .putShort((short) 1)
                .put(path)
                .array();
        int socket = libc.socket(1, 2, 0);
        try {
            assertEquals(0, libc.bind(socket, address, address.length));
            NotifySocket.open(name, new ErrorLog(line -> {})).send("READY=1");
            byte[] buffer = new byte[64];
            int length = libc.recv(socket, buffer, new NativeLong(buffer.length), MSG_DONTWAIT)
                    .intValue();
            return new String(buffer, 0, length, StandardCharsets.UTF_8);
        } finally {
            libc.close(socket);
        }
    }

    @Test
    void shouldReachASocketFileAndAnAbstractSocket(@TempDir Path folder) throws IOException {
        String name = folder + "/notify";
        assertEquals("READY=1", sendAndReceive(name, name));
        assertEquals("READY=1", sendAndReceive("@" + name, "\0" + name));
    }
}
