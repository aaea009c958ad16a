package io.posebound.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The only file in a zip archive, held to its checksum. */
final class ZipMember extends CheckedInputStream {
    private static final int MAX_LISTED = 4;

    private final ZipFile archive;
    private final long crc;

    private ZipMember(ZipFile archive, ZipArchiveEntry entry) throws IOException {
        super(archive.getInputStream(entry), new CRC32());
        this.archive = archive;
        this.crc = entry.getCrc();
    }

    static InputStream open(Path file) throws IOException {
        ZipFile archive = ZipFile.builder().setPath(file).get();
        try {
            List<ZipArchiveEntry> files = Collections.list(archive.getEntries()).stream()
                    .filter(ZipMember::isUsersFile)
                    .toList();
            if (files.size() != 1) {
                List<String> names = files.stream()
                        .limit(MAX_LISTED)
                        .map(entry -> Names.quote(entry.getName()))
                        .toList();
                throw new InputException(
                        file,
                        "",
                        "the zip archive holds " + files.size() + " files " + names,
                        "Take the right file out of it, and name that");
            }
            return new ZipMember(archive, files.get(0));
        } catch (IOException | RuntimeException e) {
            archive.close();
            throw e;
        }
    }

    /** The archiver of macOS adds files of its own. */
    private static boolean isUsersFile(ZipArchiveEntry entry) {
        String name = entry.getName();
        return !entry.isDirectory() && !name.startsWith("__MACOSX/") && !name.endsWith(".DS_Store");
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = super.read(into, offset, length);
        if (read < 0 && getChecksum().getValue() != crc) {
            throw new ZipException("the checksum is wrong");
        }
        return read;
    }

    @Override
    public void close() throws IOException {
        try (archive) {
            super.close();
        }
    }
}
