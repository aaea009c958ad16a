package io.posebound.sim.bench;

import java.io.IOException;
import java.nio.ByteBuffer;

/** The device's end of a serial line. No call waits. */
interface Line extends AutoCloseable {
    /** Makes the port appear, if it is not there. */
    void plug() throws IOException;

    /** Makes the port vanish, as far as that is possible. */
    void unplug() throws IOException;

    /** Whether a program holds the other end; true where that cannot be known. */
    boolean inUse();

    /** Takes a client that waits, in place of the one before, and tells whether there was one. */
    default boolean accept() throws IOException {
        return false;
    }

    /** Ends the session with a client, where the line has sessions. */
    default void hangUp() throws IOException {}

    /** How many bytes were read; 0 when there is none. */
    int read(byte[] buffer);

    /** Takes from the buffer as much as the line accepts now. */
    void write(ByteBuffer bytes);

    @Override
    void close() throws IOException;
}
