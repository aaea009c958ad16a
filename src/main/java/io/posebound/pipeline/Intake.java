package io.posebound.pipeline;

/**
 * How the receiver's stream is taken, live and in replay alike.
 *
 * @param uart whether the stream is known to cross a line at {@code baud}; USB and networks ignore that rate
 */
public record Intake(Source corrections, int baud, boolean uart) {
    public static final Intake DEFAULT = new Intake(Source.RECEIVER, 115_200, false);

    /** With the start and stop bits. */
    private static final double BITS_PER_BYTE = 10;

    /** Whose corrections are used. Two sources are never mixed. */
    public enum Source {
        NONE,
        RECEIVER,
        CASTER
    }

    public double secondsPerByte() {
        return BITS_PER_BYTE / baud;
    }

    public Intake withoutCorrections() {
        return new Intake(Source.NONE, baud, uart);
    }
}
