package io.posebound.client;

/** The bytes are not an intact pose datagram of a known version. A consumer drops them and reads on. */
public final class MalformedDatagramException extends Exception {
    private static final long serialVersionUID = 1;

    MalformedDatagramException(String problem) {
        super(problem);
    }
}
