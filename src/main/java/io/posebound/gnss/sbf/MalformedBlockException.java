package io.posebound.gnss.sbf;

/** A block whose CRC holds is too short for its own fields, or holds impossible values. It is counted and skipped. */
final class MalformedBlockException extends Exception {
    private static final long serialVersionUID = 1;

    MalformedBlockException() {
        super(null, null, false, false);
    }

    static void unless(boolean wellFormed) throws MalformedBlockException {
        if (!wellFormed) {
            throw new MalformedBlockException();
        }
    }
}
