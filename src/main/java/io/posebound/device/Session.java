package io.posebound.device;

import io.posebound.pipeline.Counters;

/** What is said on a link while its port is open. Once the link runs, all calls come from the link's thread. */
interface Session {
    /** Adds its totals to those of the health record. */
    void countIn(Counters totals);

    void opened(Port port, double timeS);

    /** The outcome of one read; {@code length} is zero when it timed out. */
    void received(Port port, byte[] bytes, int length, double timeS);

    /** The port still works, and is about to be closed. */
    void closing(Port port);
}
