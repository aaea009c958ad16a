package io.posebound.sim.bench;

import static io.posebound.sim.bench.Libc.C;

import com.sun.jna.LastErrorException;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import io.posebound.input.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** A pseudo-terminal behind a symbolic link, as udev names a USB port. Each plugging gives it a new number. */
final class PseudoTerminal implements Line {
    private static final int NONE = -1;
    private static final int TERMIOS_BYTES = 256;
    private static final int MAX_WRITE_BYTES = 4096;

    private final Path link;

    /** A {@code struct pollfd}: the descriptor, the events asked for, and those that came. */
    private final Memory pollFd = new Memory(8);

    private int master = NONE;
    private String device = "";

    PseudoTerminal(Path link) {
        if (Files.exists(link, LinkOption.NOFOLLOW_LINKS) && !Files.isSymbolicLink(link)) {
            throw new InputException(link, "", "a port's link would replace this file", "Choose another folder");
        }
        this.link = link;
        link.toFile().deleteOnExit(); // also when a signal ends the play
    }

    @Override
    public void plug() throws IOException {
        if (master != NONE) {
            return;
        }
        try {
            master = allocate();
            if (deviceOf(master).equals(device)) {
                int same = master;
                master = allocate();
                C.close(same);
            }
            device = deviceOf(master);
            makeRaw(device);
        } catch (LastErrorException e) {
            throw new IOException("cannot make a pseudo-terminal: " + e.getMessage(), e);
        }
        Files.deleteIfExists(link);
        Files.createSymbolicLink(link, Path.of(device));
    }

    @Override
    public void unplug() throws IOException {
        if (master != NONE) {
            // The link goes first, or it could lead a reader to the next owner of the device number.
            Files.deleteIfExists(link);
            C.close(master);
            master = NONE;
        }
    }

    @Override
    public boolean inUse() {
        pollFd.clear();
        pollFd.setInt(0, master);
        return master != NONE && C.poll(pollFd, new NativeLong(1), 0) >= 0 && (pollFd.getShort(6) & Libc.POLLHUP) == 0;
    }

    @Override
    public int read(byte[] buffer) {
        return Math.max(0, C.read(master, buffer, new NativeLong(buffer.length)).intValue());
    }

    @Override
    public void write(ByteBuffer bytes) {
        while (bytes.hasRemaining()) {
            byte[] part = new byte[Math.min(bytes.remaining(), MAX_WRITE_BYTES)];
            bytes.get(bytes.position(), part);
            int written = C.write(master, ByteBuffer.wrap(part), new NativeLong(part.length))
                    .intValue();
            if (written <= 0) {
                return;
            }
            bytes.position(bytes.position() + written);
        }
    }

    @Override
    public void close() throws IOException {
        unplug();
    }

    private static int allocate() {
        int fd = C.posixOpenpt(Libc.O_RDWR | Libc.O_NOCTTY | Libc.O_NONBLOCK | Libc.O_CLOEXEC);
        C.unlockpt(fd);
        return fd;
    }

    private static String deviceOf(int fd) {
        byte[] name = new byte[128];
        C.ptsnameR(fd, name, new NativeLong(name.length));
        return Native.toString(name);
    }

    /** No echo and no line editing. Having been opened once, the terminal also reports a hang-up while unused. */
    private static void makeRaw(String device) {
        int fd = C.open(device, Libc.O_RDWR | Libc.O_NOCTTY | Libc.O_CLOEXEC);
        try (Memory termios = new Memory(TERMIOS_BYTES)) {
            C.tcgetattr(fd, termios);
            C.cfmakeraw(termios);
            C.tcsetattr(fd, Libc.TCSANOW, termios);
        } finally {
            C.close(fd);
        }
    }
}
