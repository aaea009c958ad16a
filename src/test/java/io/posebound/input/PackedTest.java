package io.posebound.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PackedTest {
    private static final String TEXT =
            IntStream.range(0, 300).mapToObj(i -> "line " + i * i + "\n").collect(Collectors.joining());
    private static final byte[] BYTES = TEXT.getBytes(UTF_8);

    @TempDir
    Path folder;

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("log"), bytes);
    }

    private static void assertRefused(Path file, long maxBytes, String problem) {
        String message = assertThrows(InputException.class, () -> TextFile.read(file, maxBytes))
                .getMessage();
        assertTrue(message.startsWith(file.toString()) && message.contains(problem), message);
    }

    @ParameterizedTest
    @EnumSource
    void shouldUnpackByContentAndCountUnpackedBytes(Packer packer) throws IOException {
        Path file = write(packer.pack(BYTES));
        assertEquals(TEXT, TextFile.read(file, BYTES.length));
        assertRefused(file, BYTES.length - 1, "once unpacked");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "ZIP")
    void shouldReadJoinedStreamsToTheEnd(Packer packer) throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(packer.pack(BYTES));
        joined.write(packer.pack(BYTES));
        assertEquals(TEXT + TEXT, TextFile.read(write(joined.toByteArray()), TextFile.MIB));
    }

    @ParameterizedTest
    @EnumSource
    void shouldRefuseAFileThatIsCutShort(Packer packer) throws IOException {
        byte[] packed = packer.pack(BYTES);
        assertRefused(write(Arrays.copyOf(packed, packed.length / 2)), TextFile.MIB, "cannot be unpacked");
    }

    @Test
    void shouldReadUnixCompress() throws IOException {
        assertEquals("ab\n", TextFile.read(write(HexFormat.of().parseHex("1f9d9061c42800")), TextFile.MIB));
    }

    @Test
    void shouldUnpackAFewLayersOnly() throws IOException {
        byte[] twice = Packer.ZIP.pack(Packer.GZIP.pack(BYTES));
        assertEquals(TEXT, TextFile.read(write(twice), TextFile.MIB));
        byte[] often = Packer.XZ.pack(Packer.GZIP.pack(Packer.GZIP.pack(Packer.GZIP.pack(BYTES))));
        assertRefused(write(often), TextFile.MIB, "packed more than 3 times");
    }

    @Test
    void shouldTakeOnlyAnArchiveOfOneFile() throws IOException {
        assertEquals(TEXT, TextFile.read(write(Packer.zip(BYTES, "d/", "d/a", "__MACOSX/d/._a")), TextFile.MIB));
        assertRefused(write(Packer.zip(BYTES, "a", "b")), TextFile.MIB, "holds 2 files [\"a\", \"b\"]");
        byte[] tar = new byte[1024];
        System.arraycopy("ustar".getBytes(UTF_8), 0, tar, 257, 5);
        assertRefused(write(Packer.GZIP.pack(tar)), TextFile.MIB, "tar archive");
    }

    @Test
    void shouldFindThePackedFormOfAName() throws IOException {
        Path packed = Files.createFile(folder.resolve("can.log.zst"));
        assertEquals(packed, Packed.find(folder.resolve("can.log")));
        assertEquals("can.log", Packed.plainName(packed));
    }

    @Property(tries = 150, seed = "1")
    void shouldGiveTheContentOrRefuseWhenAByteIsDamaged(
            @ForAll Packer packer, @ForAll @IntRange(min = 10, max = 9_999) int place, @ForAll byte value)
            throws IOException {
        byte[] packed = packer.pack(BYTES);
        packed[10 + place % (packed.length - 10)] = value;
        Path file = Files.write(Files.createTempFile("packed", ""), packed);
        try (InputStream in = Packed.open(file, TextFile.MIB)) {
            assertArrayEquals(BYTES, in.readAllBytes());
        } catch (InputException e) {
            assertTrue(e.getMessage().startsWith(file.toString()));
        } finally {
            Files.delete(file);
        }
    }
}
