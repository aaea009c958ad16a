package io.posebound.input;

import java.nio.file.Path;

/** A user's file or argument cannot be used. Commands print the message alone and exit with status 2. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /**
     * A problem at one place in a file.
     *
     * @param place such as "line 12" or "feature 3"; empty for the file as a whole
     * @param problem what is wrong, without a full stop
     * @param remedy what to do about it, as a sentence without a full stop
     */
    public InputException(Path file, String place, String problem, String remedy) {
        super(file + (place.isEmpty() ? "" : ", " + place) + ": " + problem + ". " + remedy + ".");
    }

    /** A problem that lies in no file, such as a command-line argument. */
    public InputException(String problem, String remedy) {
        super(problem + ". " + remedy + ".");
    }
}
