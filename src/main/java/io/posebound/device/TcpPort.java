package io.posebound.device;

import io.posebound.host.Endpoint;
import io.posebound.pipeline.HealthRecord.LinkState;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** A receiver on the network. */
final class TcpPort implements Port {
    private static final int READ_TIMEOUT_MS = 100;
    private static final int CONNECT_TIMEOUT_MS = 3000;
    private static final long OPEN_WAIT_MS = 300;

    private final Socket socket;

    private TcpPort(Socket socket) {
        this.socket = socket;
    }

    /** Dials on another thread, since a name server can stall for longer than a link may stand still. */
    static final class Dialler implements Port.Opener {
        private final Endpoint.Tcp address;
        private @Nullable FutureTask<Socket> attempt;
        private String failure = "is being connected";

        Dialler(Endpoint.Tcp address) {
            this.address = address;
        }

        @Override
        public Port open() throws Unavailable {
            FutureTask<Socket> dialling = attempt == null ? dial() : attempt;
            attempt = null;
            try {
                Port port = new TcpPort(dialling.get(OPEN_WAIT_MS, TimeUnit.MILLISECONDS));
                failure = port.loss();
                return port;
            } catch (TimeoutException e) {
                attempt = dialling;
            } catch (ExecutionException e) {
                failure = e.getCause() instanceof UnknownHostException
                        ? "has an unknown host: check the name"
                        : "takes no connection: check the cable, the address and the port";
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            throw new Unavailable(LinkState.ABSENT, failure);
        }

        private FutureTask<Socket> dial() {
            FutureTask<Socket> task = new FutureTask<>(this::connect);
            Thread thread = new Thread(task, "gnss-dial");
            thread.setDaemon(true);
            thread.start();
            return task;
        }

        private Socket connect() throws IOException {
            Socket socket = new Socket(Proxy.NO_PROXY);
            try {
                socket.setTcpNoDelay(true);
                socket.setSoTimeout(READ_TIMEOUT_MS);
                socket.connect(new InetSocketAddress(address.host(), address.port()), CONNECT_TIMEOUT_MS);
                return socket;
            } catch (IOException e) {
                socket.close();
                throw e;
            }
        }
    }

    @Override
    public int read(byte[] buffer) {
        try {
            return socket.getInputStream().read(buffer);
        } catch (SocketTimeoutException e) {
            return 0;
        } catch (IOException e) {
            return -1;
        }
    }

    @Override
    public void write(byte[] bytes) {
        try {
            socket.getOutputStream().write(bytes);
        } catch (IOException e) {
            close();
        }
    }

    @Override
    public String loss() {
        return "closed the connection";
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            Logger.debug(e, "closing the receiver's socket");
        }
    }
}
