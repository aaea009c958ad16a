package io.posebound.input;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The numbered lines of a text file, one at a time, in constant memory. */
public final class TextLines implements AutoCloseable {
    /** A longer line is refused. */
    public static final int MAX_LINE_CHARS = 1 << 20;

    private final Path file;
    private final Reader reader;
    private final char[] buffer = new char[1 << 13];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int limit;
    private long number;
    private boolean terminated;

    public TextLines(Path file, Reader reader) {
        this.file = file;
        this.reader = reader;
    }

    /** The next line without its end, or null after the last. The zeros that a power cut leaves are dropped. */
    public @Nullable String next() {
        line.setLength(0);
        terminated = false;
        number++;
        while (!terminated && (position < limit || fill())) {
            char c = buffer[position++];
            if (c == '\n') {
                terminated = true;
            } else if (line.length() == MAX_LINE_CHARS) {
                throw error(
                        "the line is longer than the limit of " + MAX_LINE_CHARS + " characters",
                        "Check that it is the right file");
            } else if (c != 0) {
                line.append(c);
            }
        }
        if (!terminated && line.isEmpty()) {
            number--;
            return null;
        }
        return line.toString();
    }

    private boolean fill() {
        try {
            position = 0;
            limit = Math.max(reader.read(buffer), 0);
            return limit > 0;
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    /** The number of the line that {@link #next} gave, from 1. */
    public long number() {
        return number;
    }

    /** Whether that line had an end. One without is the file's last, and may have been cut. */
    public boolean terminated() {
        return terminated;
    }

    /** An error at that line. */
    public InputException error(String problem, String remedy) {
        return new InputException(file, "line " + number, problem, remedy);
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }
}
