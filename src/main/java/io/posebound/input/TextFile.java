package io.posebound.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * The one place that opens a user's file.
 *
 * <p>Text may be UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or Windows-1252. Whatever the file has,
 * lines end in {@code \n} when they arrive. Text that is {@link Packed} is unpacked, and limits count unpacked bytes.
 */
public final class TextFile {
    /** The unit in which size limits are stated. */
    public static final long MIB = 1 << 20;

    private static final int MAX_NEIGHBOURS = 2_000;

    private TextFile() {}

    /** The whole text of a file of at most {@code maxBytes}. */
    public static String read(Path file, long maxBytes) {
        StringWriter text = new StringWriter();
        try (Reader reader = open(file, maxBytes)) {
            reader.transferTo(text);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
        return text.toString();
    }

    /** The text of a file of at most {@code maxBytes}, as a stream. */
    public static Reader open(Path file, long maxBytes) {
        return TextReader.of(file, Packed.open(file, maxBytes));
    }

    /** The text in bytes that were opened already. The reader takes over the stream. */
    public static Reader decode(Path file, InputStream bytes) {
        return TextReader.of(file, bytes);
    }

    /** The lines of a log of any length. */
    public static TextLines lines(Path file) {
        return new TextLines(file, open(file, Long.MAX_VALUE));
    }

    /** The bytes of a file of at most {@code maxBytes}, unbuffered and as they are stored. */
    public static InputStream openBytes(Path file, long maxBytes) {
        return openBytes(file, maxBytes, bytes -> {});
    }

    static InputStream openBytes(Path file, long maxBytes, LongConsumer progress) {
        if (Files.isDirectory(file)) {
            throw new InputException(file, "", "this is a folder", "Name a file");
        }
        try {
            if (Files.size(file) > maxBytes) {
                throw LimitedStream.tooLarge(file, maxBytes, false);
            }
            return new LimitedStream(file, Files.newInputStream(file), maxBytes, false, progress);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** The error to show when opening or reading a file has failed. */
    public static InputException unreadable(Path file, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            String remedy = Names.nearest(String.valueOf(file.getFileName()), neighbours(file))
                    .map(name -> "Did you mean " + name + "? Check the path")
                    .orElse("Check the path");
            return new InputException(file, "", "no such file", remedy);
        }
        if (cause instanceof AccessDeniedException) {
            return new InputException(file, "", "permission denied", "Let this user read the file and its folders");
        }
        return new InputException(file, "", "cannot be read (" + cause.getMessage() + ")", "Check the path and disk");
    }

    private static List<String> neighbours(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.limit(MAX_NEIGHBOURS)
                    .map(entry -> String.valueOf(entry.getFileName()))
                    .filter(name -> !name.equals(String.valueOf(file.getFileName())))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }
}
