package io.posebound.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A free loopback port, whose thread does no more than stamp and keep what arrives. */
final class Inbox implements AutoCloseable {
    private static final int MAX_BYTES = 2048;

    /** A datagram, with its arrival on {@link System#nanoTime}. */
    record Datagram(long atNs, String text) {}

    private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    private final Queue<Datagram> received = new ConcurrentLinkedQueue<>();

    Inbox() throws IOException {
        Thread thread = new Thread(this::receive, "inbox");
        thread.setDaemon(true);
        thread.start();
    }

    int port() {
        return socket.getLocalPort();
    }

    boolean isEmpty() {
        return received.isEmpty();
    }

    List<Datagram> received() {
        return List.copyOf(received);
    }

    @Override
    public void close() {
        socket.close();
    }

    private void receive() {
        DatagramPacket packet = new DatagramPacket(new byte[MAX_BYTES], MAX_BYTES);
        try {
            while (true) {
                socket.receive(packet);
                long atNs = System.nanoTime();
                received.add(new Datagram(
                        atNs, new String(packet.getData(), 0, packet.getLength(), StandardCharsets.UTF_8)));
            }
        } catch (IOException e) {
            if (!socket.isClosed()) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
