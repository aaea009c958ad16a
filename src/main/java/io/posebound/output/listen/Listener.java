package io.posebound.output.listen;

import io.posebound.output.Address;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Receives datagrams and shows them, until the reader of its output goes away or another thread closes it. */
public final class Listener implements AutoCloseable {
    private static final int MAX_DATAGRAM_BYTES = 65_535;
    private static final int IDLE_REFRESH_MS = 100;

    private final Address address;
    private final DatagramSocket socket;
    private final DatagramPacket packet = new DatagramPacket(new byte[MAX_DATAGRAM_BYTES], MAX_DATAGRAM_BYTES);
    private final MessageDecoder decoder = new MessageDecoder();
    private final Traffic traffic = new Traffic();

    /** Binds the address. {@code networkInterface} says where to join a multicast group; null joins it everywhere. */
    public Listener(Address address, @Nullable String networkInterface) throws IOException {
        this.address = address;
        this.socket = Sockets.open(address, networkInterface).socket();
        socket.setSoTimeout(IDLE_REFRESH_MS);
    }

    /** Keeps the newest pose and the health of the links on a terminal's screen. */
    public void showLive(PrintWriter terminal, boolean coloured) throws IOException {
        run(new LiveView(terminal, address.toString(), coloured));
    }

    /** Prints each record as a line, binary ones as JSON. Remarks go to {@code err}. */
    public void printRecords(PrintWriter out, PrintWriter err) throws IOException {
        run(new PlainView(out, err));
    }

    /** The port that is bound. */
    int port() {
        return socket.getLocalPort();
    }

    @Override
    public void close() {
        socket.close();
    }

    private void run(View view) throws IOException {
        while (!socket.isClosed() && view.refresh(traffic, nowS())) {
            if (receive()) {
                show(view);
            }
        }
    }

    private boolean receive() throws IOException {
        try {
            packet.setLength(MAX_DATAGRAM_BYTES);
            socket.receive(packet);
            return true;
        } catch (SocketTimeoutException e) {
            return false;
        } catch (SocketException e) {
            if (socket.isClosed()) {
                return false;
            }
            throw e;
        }
    }

    private void show(View view) {
        Message message;
        try {
            message = decoder.decode(ByteBuffer.wrap(packet.getData(), 0, packet.getLength()));
        } catch (IllegalArgumentException e) {
            traffic.countUnreadable();
            view.showUnreadable(String.valueOf(e.getMessage()));
            return;
        }
        view.show(message, traffic.count(packet.getSocketAddress(), message), nowS());
    }

    private static double nowS() {
        return System.nanoTime() / 1e9;
    }
}
