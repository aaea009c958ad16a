package io.posebound.benchmark;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * The least that a Java program can do in the daemon's place. It sends each SLCAN line with a given start to a loopback
 * port from the thread that read it, through the daemon's serial library, and a beat at 20 Hz from a timer.
 */
final class Echo {
    static final String BEAT = "beat";

    private static final long BEAT_MS = 50;
    private static final int READ_TIMEOUT_MS = 100;

    private Echo() {}

    /** The arguments are the receiver's port, the adapter's port, the start of a line, and the UDP port. */
    public static void main(String[] args) throws IOException {
        DatagramChannel socket = DatagramChannel.open()
                .connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(args[3])));
        Executors.newSingleThreadScheduledExecutor()
                .scheduleAtFixedRate(() -> send(socket, BEAT), 0, BEAT_MS, TimeUnit.MILLISECONDS);
        open(args[0]); // The player waits for both ports.
        SerialPort adapter = open(args[1]);
        byte[] listen = "L\r".getBytes(StandardCharsets.US_ASCII);
        adapter.writeBytes(listen, listen.length);
        byte[] buffer = new byte[4096];
        StringBuilder line = new StringBuilder();
        for (int length = 0; length >= 0; length = adapter.readBytes(buffer, buffer.length)) {
            for (int i = 0; i < length; i++) {
                line.append((char) buffer[i]);
                if (buffer[i] == '\r') {
                    if (line.indexOf(args[2]) == 0) {
                        send(socket, line.toString());
                    }
                    line.setLength(0);
                }
            }
        }
        System.exit(0);
    }

    private static SerialPort open(String link) throws IOException {
        SerialPort port = SerialPort.getCommPort(Path.of(link).toRealPath().toString());
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MS, READ_TIMEOUT_MS);
        if (!port.openPort(0)) {
            throw new IOException(link + " does not open: errno " + port.getLastErrorCode());
        }
        return port;
    }

    private static void send(DatagramChannel socket, String text) {
        try {
            socket.write(ByteBuffer.wrap(text.getBytes(StandardCharsets.US_ASCII)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
