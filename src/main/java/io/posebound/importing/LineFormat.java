package io.posebound.importing;

import java.util.function.Consumer;

/** Reads the lines of one log, in their order. */
interface LineFormat {
    /** Gives the line's frame to {@code out}, if it has one. False if the line is damaged. */
    boolean read(String line, Consumer<LoggedFrame> out);
}
