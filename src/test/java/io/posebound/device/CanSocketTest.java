package io.posebound.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import io.posebound.gnss.GnssMessage;
import io.posebound.odometry.can.CanFrame;
import io.posebound.pipeline.Feed;
import io.posebound.pipeline.LinkMonitor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The kernel's structures and stamps, on a socket pair: the tests have no CAN interface. */
@Timeout(30)
class CanSocketTest {
    private static final int AF_UNIX = 1;
    private static final int SOCK_SEQPACKET = 5;

    /** The kernel's side. */
    public interface Peer extends Library {
        int socketpair(int domain, int type, int protocol, int[] sockets);

        NativeLong write(int socket, byte[] bytes, NativeLong length);

        NativeLong read(int socket, byte[] bytes, NativeLong length);

        int close(int socket);
    }

    private final Peer peer = Native.load(Platform.C_LIBRARY_NAME, Peer.class);
    private final int[] pair = new int[2];
    private final List<String> frames = new ArrayList<>();
    private final List<Double> timesS = new ArrayList<>();
    private final CanSocketSession session = new CanSocketSession(
            new Feed() {
                @Override
                public void message(GnssMessage message, double timeS) {}

                @Override
                public void frames(List<CanFrame> batch, double timeS) {
                    batch.forEach(frame -> frames.add(frame.toString()));
                    timesS.add(timeS);
                }

                @Override
                public void timeStepped(String cause) {}
            },
            new LinkMonitor("", 1),
            Tap.NONE);
    private Port port;

    @BeforeEach
    void connect() {
        assertEquals(0, peer.socketpair(AF_UNIX, SOCK_SEQPACKET, 0, pair));
        port = new CanSocket(CanSocket.load(), pair[0]);
    }

    private void send(int id, int length, int size) {
        byte[] bytes = ByteBuffer.allocate(size)
                .order(ByteOrder.nativeOrder())
                .putInt(id)
                .put((byte) length)
                .put(8, (byte) 0xAB)
                .array();
        peer.write(pair[1], bytes, new NativeLong(size));
    }

    private void receive(double timeS) {
        byte[] buffer = new byte[256];
        session.received(port, buffer, port.read(buffer), timeS);
    }

    @Test
    void shouldReadEachKindOfFrameAndNeverWrite() {
        send(0x1A0, 2, 16);
        send(0x98FEF100, 1, 16);
        send(0x400001A0, 8, 16);
        send(0x1A0, 12, 72);
        send(0x20000004, 8, 16);
        send(0x1A0, 9, 16);
        send(0x1A0, 1, 20);
        session.opened(port, 0);
        for (int i = 0; i < 8; i++) {
            receive(100);
        }
        session.closing(port);
        port.close();
        assertEquals(List.of("1A0#AB00", "18FEF100#AB", "1A0#R", "1A0##0AB" + "00".repeat(11)), frames);
        assertEquals(0, peer.read(pair[1], new byte[16], new NativeLong(16)).intValue());
        peer.close(pair[1]);
    }

    @Test
    void shouldDateAFrameThatWaitedByTheKernelsStampAndNoticeALoss() throws InterruptedException {
        send(0x1A0, 2, 16);
        Thread.sleep(60);
        receive(100);
        assertTrue(timesS.get(0) < 99.95 && timesS.get(0) >= 95, timesS::toString);
        peer.close(pair[1]);
        assertEquals(-1, port.read(new byte[256]));
        port.close();
    }
}
