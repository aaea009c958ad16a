package io.posebound.device;

import io.posebound.pipeline.HealthRecord.LinkState;

/** An open serial port or socket. */
interface Port extends AutoCloseable {
    /** Opens a port, looking its name up afresh each time. */
    interface Opener {
        Port open() throws Unavailable;
    }

    /** A port cannot be opened now. The message says why and what to do, and follows the port's name. */
    final class Unavailable extends Exception {
        private static final long serialVersionUID = 1;
        private final LinkState state;

        Unavailable(LinkState state, String message) {
            super(message);
            this.state = state;
        }

        LinkState state() {
            return state;
        }
    }

    /** Waits up to about 100 ms for bytes. Returns how many came, or a negative number once the device has gone. */
    int read(byte[] buffer);

    /** A failure needs no report, because it shows as a failed read or as silence. */
    void write(byte[] bytes);

    /** What a failed read means. It follows the port's name. */
    default String loss() {
        return "is absent";
    }

    @Override
    void close();
}
