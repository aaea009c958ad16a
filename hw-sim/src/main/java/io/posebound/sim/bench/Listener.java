package io.posebound.sim.bench;

import io.posebound.output.PoseJson;
import io.posebound.pipeline.PoseRecord;
import java.io.IOException;
import java.io.Writer;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;

/** Receives JSON datagrams on a free loopback port, on its own thread, and files pose and health records apart. */
final class Listener implements AutoCloseable {
    static final InetSocketAddress ANY_LOOPBACK_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private final DatagramSocket socket = new DatagramSocket(ANY_LOOPBACK_PORT);
    private final FutureTask<Boolean> receiving;

    Listener(Path poseFile, Path healthFile, Consumer<PoseRecord> poses) throws IOException {
        receiving = new FutureTask<>(() -> receive(poseFile, healthFile, poses));
        Thread thread = new Thread(receiving, "listener");
        thread.setDaemon(true);
        thread.start();
    }

    int port() {
        return socket.getLocalPort();
    }

    /** Completes the files, and throws whatever went wrong on the listener's thread. */
    @Override
    public void close() throws IOException {
        socket.close();
        try {
            receiving.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            throw new IOException("receiving poses failed: " + e.getCause(), e);
        }
    }

    private boolean receive(Path poseFile, Path healthFile, Consumer<PoseRecord> poses) throws IOException {
        try (Writer poseLines = Files.newBufferedWriter(poseFile);
                Writer healthLines = Files.newBufferedWriter(healthFile)) {
            DatagramPacket packet = new DatagramPacket(new byte[PoseJson.MAX_BYTES], PoseJson.MAX_BYTES);
            while (arrived(packet)) {
                String text = new String(packet.getData(), 0, packet.getLength(), StandardCharsets.UTF_8).strip();
                if (text.contains("\"type\":\"health\"")) {
                    healthLines.write(text + "\n");
                } else {
                    poseLines.write(text + "\n");
                    poses.accept(PoseJson.read(text));
                }
            }
        }
        return true;
    }

    private boolean arrived(DatagramPacket packet) throws IOException {
        try {
            socket.receive(packet);
            return true;
        } catch (IOException e) {
            if (socket.isClosed()) {
                return false;
            }
            throw e;
        }
    }
}
