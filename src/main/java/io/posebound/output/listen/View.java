package io.posebound.output.listen;

/** Shows what arrives. Times are seconds on any monotonic clock. */
interface View {
    /** A datagram has come, after {@code lost} that did not. */
    void show(Message message, long lost, double nowS);

    void showUnreadable(String problem);

    /** Called after each datagram, and several times a second without one. Returns whether anyone still reads. */
    boolean refresh(Traffic traffic, double nowS);
}
