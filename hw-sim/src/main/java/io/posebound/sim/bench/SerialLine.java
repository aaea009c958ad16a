package io.posebound.sim.bench;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import io.posebound.input.InputException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** A real serial port, with a null-modem cable to the daemon's. It cannot vanish, so unplugging only silences it. */
final class SerialLine implements Line {
    private static final int MAX_WRITE_BYTES = 4096;

    private final SerialPort port;

    /** jSerialComm waits while a line is full, even in its non-blocking mode, and that must not hold up the other. */
    private final ExecutorService writer = Executors.newSingleThreadExecutor();

    private Future<Integer> writing = CompletableFuture.completedFuture(0);
    private boolean plugged;

    SerialLine(Path device, int baud) {
        if (!Files.exists(device)) {
            throw new InputException(device, "", "no such port", "See /dev/serial/by-id for those that exist");
        }
        try {
            port = SerialPort.getCommPort(device.toAbsolutePath().toString());
        } catch (SerialPortInvalidPortException e) {
            throw new InputException(device, "", "this is not a serial port", "See /dev/serial/by-id for those");
        }
        port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, 0);
        if (!port.openPort()) {
            throw new InputException(
                    device,
                    "",
                    "it cannot be opened as a serial port (error " + port.getLastErrorCode() + ")",
                    "Check that you may use it (group dialout) and that no other program does");
        }
    }

    @Override
    public void plug() {
        plugged = true;
    }

    @Override
    public void unplug() {
        plugged = false;
    }

    @Override
    public boolean inUse() {
        return plugged;
    }

    @Override
    public int read(byte[] buffer) {
        int length = Math.max(0, port.readBytes(buffer, buffer.length));
        return plugged ? length : 0;
    }

    @Override
    public void write(ByteBuffer bytes) {
        if (writing.isDone()) {
            byte[] part = new byte[Math.min(bytes.remaining(), MAX_WRITE_BYTES)];
            bytes.get(part);
            writing = writer.submit(() -> port.writeBytes(part, part.length));
        }
    }

    @Override
    public void close() {
        writer.shutdown();
        port.closePort();
    }
}
