package io.posebound.input;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** The ways in which a file may be packed, each known by its first bytes. */
enum Packing {
    GZIP("gzip", "1f8b08"),
    BZIP2("bzip2", "425a683[1-9](314159265359|177245385090)"),
    XZ("xz", "fd377a585a00"),
    /** The second form is a skippable frame, with which parallel packers begin. */
    ZSTD("zstd", "28b52ffd|5.2a4d18"),
    LZ4("lz4", "04224d18"),
    COMPRESS("compress", "1f9d"),
    ZIP("zip", "504b0304|504b0506"),
    SEVEN_ZIP("7z", "377abcaf271c"),
    RAR("RAR", "526172211a07"),
    TAR("tar", ".{514}7573746172(00|202000)");

    /** How many bytes are looked at. */
    static final int HEAD_BYTES = 265;

    /** Enough for the strongest preset of each packer. It is also the default limit of zstd's decoder. */
    private static final int MAX_WINDOW_KIB = 128 << 10;

    private final String label;
    private final String headInHex;

    Packing(String label, String headInHex) {
        this.label = label;
        this.headInHex = headInHex;
    }

    static Optional<Packing> of(byte[] head) {
        String hex = HexFormat.of().formatHex(head);
        for (Packing packing : values()) {
            if (Pattern.compile(packing.headInHex).matcher(hex).lookingAt()) {
                return Optional.of(packing);
            }
        }
        return Optional.empty();
    }

    String label() {
        return label;
    }

    boolean isArchive() {
        return this == ZIP || this == SEVEN_ZIP || this == RAR || this == TAR;
    }

    /** The unpacked bytes, also of several streams that were joined end to end. */
    InputStream unpack(InputStream in) throws IOException {
        return Decoders.open(this, in);
    }

    /** A class of its own, so that a plain file loads none of the libraries. */
    private static final class Decoders {
        static InputStream open(Packing packing, InputStream in) throws IOException {
            return switch (packing) {
                case GZIP ->
                    GzipCompressorInputStream.builder()
                            .setInputStream(in)
                            .setDecompressConcatenated(true)
                            .get();
                case BZIP2 -> new BZip2CompressorInputStream(in, true);
                case XZ -> new XZInputStream(in, MAX_WINDOW_KIB);
                case ZSTD -> new ZstdInputStreamNoFinalizer(in);
                case LZ4 -> new FramedLZ4CompressorInputStream(in, true);
                case COMPRESS -> new ZCompressorInputStream(in, MAX_WINDOW_KIB);
                case ZIP, SEVEN_ZIP, RAR, TAR -> throw new IllegalArgumentException(packing + " is an archive");
            };
        }
    }
}
