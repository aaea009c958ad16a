package io.posebound.sim.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;

/**
 * A TCP port on loopback, for one client at a time. As with a network cable, unplugging tells the client nothing: its
 * connection is silent, and found dead only once the cable is back.
 */
final class TcpLine implements Line {

    private final ServerSocketChannel server = ServerSocketChannel.open();
    private @Nullable SocketChannel client;
    private boolean plugged;
    private boolean ended;

    TcpLine() throws IOException {
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)).configureBlocking(false);
    }

    /** As {@code HOST:PORT}. */
    String address() {
        return server.socket().getInetAddress().getHostAddress() + ":"
                + server.socket().getLocalPort();
    }

    @Override
    public void plug() throws IOException {
        if (!plugged || ended) {
            hangUp();
        }
        plugged = true;
    }

    @Override
    public void unplug() {
        plugged = false;
    }

    @Override
    public boolean accept() throws IOException {
        SocketChannel next = plugged ? server.accept() : null;
        if (next != null) {
            hangUp();
            client = next;
            next.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
        }
        return next != null;
    }

    @Override
    public void hangUp() throws IOException {
        if (client != null) {
            client.close();
        }
        client = null;
        ended = false;
    }

    @Override
    public boolean inUse() {
        return plugged && client != null && !ended;
    }

    @Override
    public int read(byte[] buffer) {
        try {
            int length = plugged && client != null ? client.read(ByteBuffer.wrap(buffer)) : 0;
            ended |= length < 0;
            return Math.max(0, length);
        } catch (IOException reset) {
            ended = true;
            return 0;
        }
    }

    @Override
    public void write(ByteBuffer bytes) {
        try {
            if (plugged && client != null) {
                client.write(bytes);
            }
        } catch (IOException reset) {
            ended = true;
        }
    }

    @Override
    public void close() throws IOException {
        try (server) {
            hangUp();
        }
    }
}
