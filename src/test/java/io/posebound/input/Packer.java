package io.posebound.input;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Packs bytes for tests. */
public enum Packer {
    GZIP,
    BZIP2,
    XZ,
    ZSTD,
    LZ4,
    ZIP;

    public byte[] pack(byte[] content) throws IOException {
        if (this == ZIP) {
            return zip(content, "content");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out =
                switch (this) {
                    case BZIP2 -> new BZip2CompressorOutputStream(bytes, 1);
                    case XZ -> new XZOutputStream(bytes, new LZMA2Options(0));
                    case ZSTD -> new ZstdOutputStream(bytes).setChecksum(true);
                    case LZ4 -> new FramedLZ4CompressorOutputStream(bytes);
                    default -> new GZIPOutputStream(bytes);
                }) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    /** An archive whose files all have the same content. */
    static byte[] zip(byte[] content, String... names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(content, 0, name.endsWith("/") ? 0 : content.length);
            }
        }
        return bytes.toByteArray();
    }
}
