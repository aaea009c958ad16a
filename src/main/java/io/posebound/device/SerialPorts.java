package io.posebound.device;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import io.posebound.pipeline.HealthRecord.LinkState;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Real serial ports and pseudo-terminals, through jSerialComm. */
public final class SerialPorts {
    /** The library's read timeouts come in steps of this. */
    private static final int TIMEOUT_MS = 100;

    private static final int EPERM = 1;
    private static final int EAGAIN = 11;
    private static final int EACCES = 13;
    private static final int EBUSY = 16;

    private SerialPorts() {}

    /**
     * Loads the native library.
     *
     * @param beforeCleanUp run at shutdown, and awaited, before the library takes the ports away
     */
    public static void load(Runnable beforeCleanUp) throws IOException {
        try {
            SerialPort.addShutdownHook(new Thread(beforeCleanUp, "serial-shutdown"));
        } catch (LinkageError e) {
            throw new IOException(
                    "the serial library cannot be loaded. Most often its folder, or the temporary folder to which it is"
                            + " unpacked, is mounted noexec. Run the installed package, or set"
                            + " POSEBOUND_JAVA_OPTS=-Djava.io.tmpdir=FOLDER to one that allows execution. " + e,
                    e);
        }
    }

    static Port open(Path name, int baud) throws Port.Unavailable {
        SerialPort port = find(name);
        port.setComPortParameters(baud, Byte.SIZE, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, TIMEOUT_MS, TIMEOUT_MS);
        if (!port.openPort(0)) {
            throw refusal(port.getLastErrorCode());
        }
        return new Open(port);
    }

    /** Resolves links here, since the library would try a missing name again under /dev and open another device. */
    private static SerialPort find(Path name) throws Port.Unavailable {
        try {
            Path device = name.toRealPath();
            if (Files.isRegularFile(device) || Files.isDirectory(device)) {
                throw new Port.Unavailable(LinkState.ABSENT, "is not a serial port");
            }
            return SerialPort.getCommPort(device.toString());
        } catch (AccessDeniedException e) {
            throw refusal(EACCES);
        } catch (IOException | SerialPortInvalidPortException e) {
            throw new Port.Unavailable(LinkState.ABSENT, "is absent");
        }
    }

    static Port.Unavailable refusal(int errno) {
        return switch (errno) {
            case EPERM ->
                new Port.Unavailable(
                        LinkState.FORBIDDEN,
                        "is forbidden by a sandbox: allow it with `systemctl edit posebound` and DeviceAllow=");
            case EACCES ->
                new Port.Unavailable(LinkState.FORBIDDEN, "is forbidden: add the user to its group, usually dialout");
            case EAGAIN, EBUSY -> new Port.Unavailable(LinkState.BUSY, "is busy: another program holds it");
            default -> new Port.Unavailable(LinkState.ABSENT, "does not open as a serial port (errno " + errno + ")");
        };
    }

    private record Open(SerialPort port) implements Port {
        @Override
        public int read(byte[] buffer) {
            return port.readBytes(buffer, buffer.length);
        }

        @Override
        public void write(byte[] bytes) {
            port.writeBytes(bytes, bytes.length);
        }

        @Override
        public void close() {
            port.closePort();
        }
    }
}
