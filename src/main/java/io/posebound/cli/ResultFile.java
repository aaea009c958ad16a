package io.posebound.cli;

import io.posebound.input.InputException;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** A result that replaces an existing file only once it is complete. Pipes and devices are written as it grows. */
final class ResultFile implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final List<String> STANDARD_OUTPUT = List.of("-", "/dev/stdout", "/dev/fd/1");

    private final Path target;
    private final Path draft;
    private final OutputStream out;

    private ResultFile(Path target, Path draft, OutputStream out) {
        this.target = target;
        this.draft = draft;
        this.out = new BufferedOutputStream(out, BUFFER_BYTES);
    }

    /** Opens the file, which may not be one of the {@code inputs}. */
    static ResultFile open(Path file, List<Path> inputs) {
        if (STANDARD_OUTPUT.contains(file.toString())) {
            return new ResultFile(file, file, new FileOutputStream(FileDescriptor.out));
        }
        try {
            refuseUnsuitable(file, inputs);
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                return new ResultFile(file, file, Files.newOutputStream(file));
            }
            Path target = Files.exists(file) ? file.toRealPath() : file;
            Path draft = target.resolveSibling(
                    ".posebound-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
            draft.toFile().deleteOnExit();
            return new ResultFile(target, draft, Files.newOutputStream(draft));
        } catch (IOException e) {
            boolean hasFolder = Files.isDirectory(file.toAbsolutePath().resolveSibling("."));
            throw new InputException(
                    file,
                    "",
                    hasFolder ? "cannot be written" : "its folder does not exist",
                    "Name a file in a folder that you may write to");
        }
    }

    private static void refuseUnsuitable(Path file, List<Path> inputs) throws IOException {
        if (Files.isDirectory(file)) {
            throw new InputException(file, "", "is a folder", "Name a file");
        }
        for (Path input : inputs) {
            if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                throw new InputException(file, "", "is one of the input files", "Name another file for the result");
            }
        }
    }

    /** The stream to write to, which is closed here. */
    OutputStream stream() {
        return out;
    }

    /** Writes what remains in an array-backed buffer. */
    void write(ByteBuffer bytes) {
        try {
            out.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    void commit() {
        try {
            out.close();
            if (!draft.equals(target)) {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Discards a result that was not committed. */
    @Override
    public void close() throws IOException {
        try (out) {
            if (!draft.equals(target)) {
                Files.deleteIfExists(draft);
            }
        }
    }

    private UncheckedIOException failure(IOException e) {
        return new UncheckedIOException("cannot write " + target + ": " + e.getMessage(), e);
    }
}
