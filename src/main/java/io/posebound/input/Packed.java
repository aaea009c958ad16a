package io.posebound.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * Opens a file that may be packed with gzip, bzip2, xz, zstd, lz4 or compress, or be the only file in a zip archive.
 * The content tells, not the name. Damage is an {@link InputException} from the read that meets it.
 */
public final class Packed {
    /** How the names of packed files end. */
    public static final List<String> SUFFIXES = List.of(".gz", ".bz2", ".xz", ".zst", ".lz4", ".Z", ".zip");

    /** A download is sometimes packed again on its way. */
    private static final int MAX_LAYERS = 3;

    private static final int BUFFER_BYTES = 1 << 16;

    private Packed() {}

    /** The bytes of a file, packed or not, of which there may be {@code maxBytes} once unpacked. Buffered. */
    public static InputStream open(Path file, long maxBytes) {
        return open(file, maxBytes, bytes -> {});
    }

    /** The same. {@code progress} is told how many of the stored bytes have been read, except in a zip archive. */
    public static InputStream open(Path file, long maxBytes, LongConsumer progress) {
        InputStream in = new BufferedInputStream(TextFile.openBytes(file, maxBytes, progress), BUFFER_BYTES);
        try {
            try {
                for (int layer = 0; ; layer++) {
                    Optional<Packing> packing = packingOf(in);
                    if (packing.isEmpty()) {
                        return in;
                    }
                    InputStream unpacked = unpack(file, packing.get(), in, layer);
                    in = new BufferedInputStream(
                            new LimitedStream(file, unpacked, maxBytes, true, bytes -> {}), BUFFER_BYTES);
                }
            } catch (IOException | InputException e) {
                in.close();
                throw e;
            }
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    /** The file if it exists, else a packed one such as {@code can.log.gz} for {@code can.log}, else the file. */
    public static Path find(Path file) {
        if (Files.exists(file)) {
            return file;
        }
        return SUFFIXES.stream()
                .map(suffix -> file.resolveSibling(file.getFileName() + suffix))
                .filter(Files::exists)
                .findFirst()
                .orElse(file);
    }

    /** The file's name without a packer's ending. */
    public static String plainName(Path file) {
        String name = String.valueOf(file.getFileName());
        for (String suffix : SUFFIXES) {
            if (name.toLowerCase(Locale.ROOT).endsWith(suffix.toLowerCase(Locale.ROOT))) {
                return name.substring(0, name.length() - suffix.length());
            }
        }
        return name;
    }

    private static Optional<Packing> packingOf(InputStream in) throws IOException {
        in.mark(Packing.HEAD_BYTES);
        byte[] head = in.readNBytes(Packing.HEAD_BYTES);
        in.reset();
        return Packing.of(head);
    }

    private static InputStream unpack(Path file, Packing packing, InputStream in, int layer) throws IOException {
        if (layer == MAX_LAYERS) {
            throw new InputException(file, "", "the file is packed more than " + MAX_LAYERS + " times", "Unpack it");
        }
        if (packing == Packing.ZIP && layer == 0 && Files.isRegularFile(file)) {
            in.close();
            return UnpackedStream.of(file, packing, () -> ZipMember.open(file));
        }
        if (packing.isArchive()) {
            throw new InputException(
                    file, "", "this is a " + packing.label() + " archive", "Take the file out of it, and name that");
        }
        return UnpackedStream.of(file, packing, () -> packing.unpack(in));
    }
}
