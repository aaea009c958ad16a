package io.posebound.device;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;

/**
 * Asks Linux for a short time slice for the calling thread. Since 6.12 such a thread, on waking, takes the core from a
 * busy one instead of waiting out that one's slice of some milliseconds. It needs no privilege and gives no larger
 * share of the processor, and older kernels ignore it.
 */
public final class ShortSlice {
    /** The C library has no wrapper for sched_setattr; sched_getattr has the next number. */
    private static final Map<String, Integer> SET_ATTR = Map.of("x86-64", 314, "aarch64", 274);

    // The layout of struct sched_attr.
    private static final int ATTR_BYTES = 48;
    private static final int POLICY_AT = 4;
    private static final int RUNTIME_AT = 24;

    private static final int SCHED_OTHER = 0;
    private static final long SLICE_NS = 100_000;

    /** The one call that is needed. */
    public interface Libc extends Library {
        NativeLong syscall(long number, long thread, byte[] attributes, long third, long fourth);
    }

    private final Libc libc = Native.load(Platform.C_LIBRARY_NAME, Libc.class);

    private ShortSlice() {}

    /** Loads what is needed, which is slow, and returns the request, which is quick or does nothing. */
    public static Runnable load() {
        try {
            Integer number = Platform.isLinux() ? SET_ATTR.get(Platform.ARCH) : null;
            if (number == null) {
                return () -> {};
            }
            ShortSlice slice = new ShortSlice();
            return () -> slice.request(number);
        } catch (LinkageError e) {
            return () -> {};
        }
    }

    /** The policy and the niceness that the operator chose stay as they are. */
    private void request(int setAttr) {
        ByteBuffer attributes = ByteBuffer.allocate(ATTR_BYTES).order(ByteOrder.nativeOrder());
        if (libc.syscall(setAttr + 1L, 0, attributes.array(), ATTR_BYTES, 0).intValue() == 0
                && attributes.getInt(POLICY_AT) == SCHED_OTHER) {
            libc.syscall(setAttr, 0, attributes.putLong(RUNTIME_AT, SLICE_NS).array(), 0, 0);
        }
    }
}
