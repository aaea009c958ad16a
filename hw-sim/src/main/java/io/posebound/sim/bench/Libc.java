package io.posebound.sim.bench;

import com.sun.jna.FunctionMapper;
import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The few calls of Linux's C library that Java lacks. A method {@code posixOpenpt} calls {@code posix_openpt}. */
interface Libc extends Library {
    Libc C = Native.load("c", Libc.class, Map.of(OPTION_FUNCTION_MAPPER, (FunctionMapper)
            (library, method) -> method.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT)));

    int O_RDWR = 0x2;
    int O_NOCTTY = 0x100;
    int O_NONBLOCK = 0x800;
    int O_CLOEXEC = 0x80000;
    int POLLHUP = 0x10;
    int TCSANOW = 0;
    int RLIMIT_FSIZE = 1;

    int posixOpenpt(int flags) throws LastErrorException;

    int unlockpt(int fd) throws LastErrorException;

    int ptsnameR(int fd, byte[] name, NativeLong length);

    int open(String path, int flags) throws LastErrorException;

    int close(int fd);

    int tcgetattr(int fd, Pointer termios) throws LastErrorException;

    void cfmakeraw(Pointer termios);

    int tcsetattr(int fd, int when, Pointer termios) throws LastErrorException;

    int poll(Pointer fds, NativeLong count, int timeoutMs);

    NativeLong read(int fd, byte[] buffer, NativeLong count);

    NativeLong write(int fd, ByteBuffer buffer, NativeLong count);

    /** Each limit is a pair: soft, hard. */
    int prlimit64(int pid, int resource, long @Nullable [] newLimit, long @Nullable [] oldLimit);
}
