package io.posebound.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** Turns whatever a decoder throws into a message for the user. */
final class UnpackedStream extends InputStream {
    /** Starts a decoder. */
    interface Opening {
        InputStream open() throws IOException;
    }

    private final Path file;
    private final Packing packing;
    private final InputStream decoder;
    private long bytes;

    private UnpackedStream(Path file, Packing packing, InputStream decoder) {
        this.file = file;
        this.packing = packing;
        this.decoder = decoder;
    }

    static InputStream of(Path file, Packing packing, Opening opening) {
        try {
            return new UnpackedStream(file, packing, opening.open());
        } catch (IOException | RuntimeException e) {
            throw damaged(file, packing, "", e);
        } catch (LinkageError e) {
            throw new InputException(
                    file,
                    "",
                    "the decoder for " + packing.label() + " cannot run on this system (" + e.getMessage() + ")",
                    "Unpack the file");
        }
    }

    private static InputException damaged(Path file, Packing packing, String place, Exception cause) {
        if (cause instanceof InputException known) {
            return known;
        }
        String why = cause instanceof EOFException ? "it is cut short" : String.valueOf(cause.getMessage());
        return new InputException(
                file,
                place,
                "the " + packing.label() + " data cannot be unpacked (" + why + ")",
                "Copy or download the file again, or unpack what is left of it yourself");
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        try {
            int read = decoder.read(into, offset, length);
            bytes += Math.max(read, 0);
            return read;
        } catch (IOException | RuntimeException e) {
            throw damaged(file, packing, "unpacked byte " + bytes, e);
        }
    }

    @Override
    public void close() throws IOException {
        decoder.close();
    }
}
