package io.posebound.device;

import io.posebound.host.ErrorLog;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.zip.CRC32;

/**
 * One file of the state folder, replaced atomically. All numbers are big-endian.
 *
 * <pre>
 * | "PBST" | version, 2 bytes | Unix seconds when written, 8 bytes | payload | CRC-32 of all before, 4 bytes |
 * </pre>
 */
final class StateFile {
    private static final int MAGIC = 0x50425354;
    private static final short VERSION = 1;
    private static final int HEADER_BYTES = Integer.BYTES + Short.BYTES + Long.BYTES;
    private static final long MAX_BYTES = 4 << 20;

    private final Path file;
    private final Duration life;
    private final ErrorLog errors;
    private byte[] stored = {};

    StateFile(Path file, Duration life, ErrorLog errors) {
        this.file = file;
        this.life = life;
        this.errors = errors;
    }

    /** The payload; empty when there is none that can be used, in which case any file has been set aside. */
    byte[] load(long unixS, Predicate<byte[]> suits) {
        try {
            if (Files.exists(file)) {
                stored = check(Files.size(file) > MAX_BYTES ? new byte[0] : Files.readAllBytes(file), unixS, suits);
            }
        } catch (IOException e) {
            errors.report("cannot use " + file + ", and starting without it: " + e);
        }
        return stored.clone();
    }

    /** Writes a payload that is new and not empty. On failure the former file stays. */
    void save(byte[] payload, long unixS) {
        if (payload.length == 0 || Arrays.equals(payload, stored)) {
            return;
        }
        ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES + payload.length + Integer.BYTES);
        bytes.putInt(MAGIC).putShort(VERSION).putLong(unixS).put(payload);
        bytes.putInt(crc(bytes.array())).flip();
        Path draft = sibling(".new");
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            try (FileChannel out = FileChannel.open(
                    draft, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE)) {
                while (bytes.hasRemaining()) {
                    out.write(bytes);
                }
                out.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            stored = payload;
        } catch (IOException e) {
            errors.report("cannot save " + file + ": " + e.getMessage());
        }
    }

    private byte[] check(byte[] bytes, long unixS, Predicate<byte[]> suits) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int end = bytes.length - Integer.BYTES;
        if (end < HEADER_BYTES || in.getInt() != MAGIC || in.getInt(end) != crc(bytes)) {
            return setAside(".damaged", "is damaged");
        }
        if (in.getShort() != VERSION) {
            return setAside(".stale", "was written by another version");
        }
        // A host clock that is behind proves nothing, so a file from its future is kept.
        if (unixS - in.getLong() > life.toSeconds()) {
            return setAside(".stale", "is too old");
        }
        byte[] payload = Arrays.copyOfRange(bytes, HEADER_BYTES, end);
        return suits.test(payload) ? payload : setAside(".stale", "does not fit the configuration");
    }

    private byte[] setAside(String suffix, String problem) throws IOException {
        Files.move(file, sibling(suffix), StandardCopyOption.REPLACE_EXISTING);
        errors.report(file + " " + problem + ", and was set aside as "
                + sibling(suffix).getFileName());
        return new byte[0];
    }

    private Path sibling(String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }

    private static int crc(byte[] whole) {
        CRC32 crc = new CRC32();
        crc.update(whole, 0, whole.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
