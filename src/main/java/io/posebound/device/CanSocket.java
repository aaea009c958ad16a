package io.posebound.device;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import io.posebound.pipeline.HealthRecord.LinkState;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Map;

/**
 * A raw SocketCAN socket, through the C library. No call that sends is even declared. Each read gives one packet, in
 * the
 * host's byte order:
 *
 * <pre>
 * | nanoseconds since the kernel stamped the frame, 8 bytes | struct can_frame or canfd_frame |
 * </pre>
 */
final class CanSocket implements Port {
    static final int AGE_BYTES = Long.BYTES;

    private static final int PF_CAN = 29;
    private static final int SOCK_RAW = 3;
    private static final int CAN_RAW = 1;
    private static final int SOL_CAN_RAW = 101;
    private static final int CAN_RAW_FD_FRAMES = 5;
    private static final int SOL_SOCKET = 1;
    private static final int SO_RCVBUF = 8;
    private static final int SO_TIMESTAMP = 29;
    private static final int MSG_DONTWAIT = 0x40;
    private static final short POLLIN = 1;
    private static final int EINTR = 4;
    private static final int EAGAIN = 11;

    private static final int SOCKADDR_BYTES = 24;
    private static final int TIMEOUT_MS = 100;
    private static final int QUEUE_BYTES = 1 << 20;

    /** More than any frame, so that a longer packet shows as such. */
    private static final int PACKET_BYTES = 128;

    private static final int CONTROL_BYTES = 64;

    /** The calls that are needed. */
    public interface Libc extends Library {
        int socket(int domain, int type, int protocol);

        int ifNameToIndex(String name);

        int setsockopt(int socket, int level, int option, int[] value, int length);

        int bind(int socket, byte[] address, int length);

        int poll(Pointer sockets, NativeLong count, int timeoutMs);

        NativeLong recvmsg(int socket, Pointer message, int flags);

        int close(int socket);
    }

    private final Libc libc;
    private final int socket;
    private final int word = Native.POINTER_SIZE;

    // struct msghdr is seven words, of which the third to sixth name the iovec and the control buffer.
    private final Memory message = new Memory(7L * word);
    private final Memory iovec = new Memory(2L * word);
    private final Memory packet = new Memory(PACKET_BYTES);
    private final Memory control = new Memory(CONTROL_BYTES);
    private final Memory pollfd = new Memory(8);

    /** Takes over a datagram socket, and asks the kernel to stamp what comes. */
    CanSocket(Libc libc, int socket) {
        this.libc = libc;
        this.socket = socket;
        set(libc, socket, SOL_SOCKET, SO_TIMESTAMP, 1);
        set(libc, socket, SOL_SOCKET, SO_RCVBUF, QUEUE_BYTES);
        iovec.setPointer(0, packet);
        iovec.setNativeLong(word, new NativeLong(PACKET_BYTES));
        message.clear();
        message.setPointer(2L * word, iovec);
        message.setNativeLong(3L * word, new NativeLong(1));
        message.setPointer(4L * word, control);
        pollfd.setInt(0, socket);
        pollfd.setShort(4, POLLIN);
    }

    static Libc load() {
        FunctionMapper names =
                (library, method) -> method.getName().equals("ifNameToIndex") ? "if_nametoindex" : method.getName();
        return Native.load(Platform.C_LIBRARY_NAME, Libc.class, Map.of(Library.OPTION_FUNCTION_MAPPER, names));
    }

    static Port open(Libc libc, String name) throws Unavailable {
        int index = libc.ifNameToIndex(name);
        if (index == 0) {
            throw new Unavailable(LinkState.ABSENT, "is absent: `ip link` lists the interfaces");
        }
        int socket = libc.socket(PF_CAN, SOCK_RAW, CAN_RAW);
        if (socket < 0) {
            throw new Unavailable(
                    LinkState.FORBIDDEN,
                    "gets no CAN socket (errno " + Native.getLastError()
                            + "): load the module can_raw, and allow AF_CAN");
        }
        // A kernel without CAN FD refuses this, and still gives classic frames.
        set(libc, socket, SOL_CAN_RAW, CAN_RAW_FD_FRAMES, 1);
        Port port = new CanSocket(libc, socket);
        ByteBuffer address = ByteBuffer.allocate(SOCKADDR_BYTES).order(ByteOrder.nativeOrder());
        if (libc.bind(
                        socket,
                        address.putShort(0, (short) PF_CAN).putInt(4, index).array(),
                        SOCKADDR_BYTES)
                < 0) {
            port.close();
            throw new Unavailable(LinkState.ABSENT, "is not a CAN interface");
        }
        return port;
    }

    private static void set(Libc libc, int socket, int level, int option, int value) {
        libc.setsockopt(socket, level, option, new int[] {value}, Integer.BYTES);
    }

    @Override
    public int read(byte[] buffer) {
        if (libc.poll(pollfd, new NativeLong(1), TIMEOUT_MS) <= 0) {
            return 0;
        }
        control.clear();
        message.setNativeLong(5L * word, new NativeLong(CONTROL_BYTES));
        int length = libc.recvmsg(socket, message, MSG_DONTWAIT).intValue();
        if (length <= 0) {
            return length < 0 && (Native.getLastError() == EAGAIN || Native.getLastError() == EINTR) ? 0 : -1;
        }
        packet.read(0, buffer, AGE_BYTES, length);
        ByteBuffer.wrap(buffer).order(ByteOrder.nativeOrder()).putLong(0, ageNanos());
        return AGE_BYTES + length;
    }

    /** The control message is its length, level and type, then a struct timeval of the host's date. */
    private long ageNanos() {
        if (control.getInt(word) != SOL_SOCKET || control.getInt(word + 4L) != SO_TIMESTAMP) {
            return 0;
        }
        long stampS = control.getNativeLong(word + 8L).longValue();
        long stampMicros = control.getNativeLong(2L * word + 8).longValue();
        Instant now = Instant.now();
        return (now.getEpochSecond() - stampS) * 1_000_000_000 + now.getNano() - 1000 * stampMicros;
    }

    @Override
    public void write(byte[] bytes) {
        throw new UnsupportedOperationException("nothing is ever sent to the bus");
    }

    @Override
    public String loss() {
        return "is down: bring it up with `ip link`";
    }

    @Override
    public void close() {
        libc.close(socket);
    }
}
