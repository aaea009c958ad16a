package io.posebound.gnss.rinex;

import io.posebound.input.InputException;
import io.posebound.input.TextFile;
import io.posebound.input.TextLines;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataSource;
import org.orekit.errors.OrekitException;
import org.orekit.errors.OrekitMessages;
import org.orekit.files.rinex.HatanakaCompressFilter;

/** The lines of a RINEX file, free of packing and of Hatanaka's compression. Both are known by the content. */
final class RinexLines implements AutoCloseable {
    static final String COMPACT = "CRINEX VERS";

    /** Orekit's filter goes by the name, and holds the whole header. */
    private static final String COMPACT_NAME = "name0010.00d";

    private static final int MOST_CHARS_HELD = 1 << 20;

    private final TextLines lines;
    private @Nullable String first;
    private @Nullable BufferedReader expanded;
    private long expandedLines;
    private long charsHeld;
    private boolean atBlank;

    RinexLines(Path file) {
        lines = TextFile.lines(file);
        try {
            do {
                first = withPlainBlanks(lines.next());
            } while (first != null && first.isBlank());
            if (first != null && first.contains(COMPACT)) {
                DataSource compact = new DataSource(COMPACT_NAME, (DataSource.ReaderOpener) Compact::new);
                expanded = new BufferedReader(
                        new HatanakaCompressFilter().filter(compact).getOpener().openReaderOnce());
            }
        } catch (IOException | RuntimeException e) {
            lines.close();
            throw damaged(e);
        }
    }

    /** Null after the last. */
    @Nullable
    String next() {
        if (expanded == null) {
            return nextStored();
        }
        try {
            charsHeld = 0;
            expandedLines++;
            return expanded.readLine();
        } catch (IOException | RuntimeException e) {
            InputException problem = damaged(e);
            boolean cut =
                    e instanceof OrekitException known && known.getSpecifier() == OrekitMessages.UNEXPECTED_END_OF_FILE;
            if (cut || (!(e instanceof InputException) && isAtEnd())) {
                return null;
            }
            throw problem;
        }
    }

    /** Where that line is. */
    String place() {
        return expanded == null ? "line " + lines.number() : "expanded line " + expandedLines;
    }

    @Override
    public void close() {
        lines.close();
    }

    private @Nullable String nextStored() {
        String line = first == null ? withPlainBlanks(lines.next()) : first;
        first = null;
        atBlank = line == null || line.isBlank();
        return line;
    }

    /** A web page or a mail has no-break spaces in their place. */
    static @Nullable String withPlainBlanks(@Nullable String text) {
        return text == null ? null : text.replace('\u00a0', ' ');
    }

    /** Whether only blank lines are left, from the one last read on. */
    private boolean isAtEnd() {
        while (atBlank) {
            if (nextStored() == null) {
                return true;
            }
        }
        return false;
    }

    private InputException damaged(Exception cause) {
        return cause instanceof InputException known
                ? known
                : lines.error(
                        "the Hatanaka compression cannot be undone",
                        "Copy or download the file again, or expand it with CRX2RNX");
    }

    /** The stored lines, one a read. A last one without an end may be cut, and would expand to a wrong number. */
    private final class Compact extends Reader {
        private String line = "";
        private int at;

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            if (at == line.length()) {
                String next = nextStored();
                if (next == null || !lines.terminated()) {
                    return -1;
                }
                line = next.stripTrailing() + "\n";
                at = 0;
                charsHeld += line.length();
            }
            if (charsHeld > MOST_CHARS_HELD) {
                throw new IOException("a header or an epoch without an end");
            }
            int count = Math.min(length, line.length() - at);
            line.getChars(at, at + count, into, offset);
            at += count;
            return count;
        }

        @Override
        public void close() {
            lines.close();
        }
    }
}
