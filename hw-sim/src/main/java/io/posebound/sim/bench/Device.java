package io.posebound.sim.bench;

/** The side of a simulated device that takes commands. */
interface Device {
    /** The bytes that answer a line, which comes without its end. */
    byte[] answer(String command);

    /** The device has lost its power, and with it its settings. */
    void powerOff();

    /** A client has connected over the network; the bytes greet it. */
    default byte[] connected() {
        return new byte[0];
    }

    /** Whether the device has no more to say to this client. */
    default boolean isDone() {
        return false;
    }
}
