package io.posebound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    private static final String TEXT = "unit = \"°/s\"\n\nStraße – €\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void shouldGiveTheSameTextInEveryEncoding(String charset, boolean marked) throws IOException {
        String text = TEXT.repeat(5_000);
        Path file = write(((marked ? "\ufeff" : "") + text).getBytes(Charset.forName(charset)));
        assertEquals(text, TextFile.read(file, TextFile.MIB));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\r"})
    void shouldEndEveryLineWithALineFeed(String end) throws IOException {
        assertEquals(TEXT, TextFile.read(write(TEXT.replace("\n", end)), TextFile.MIB));
    }

    @Test
    void shouldReadAFileThatMixesUtf8AndALegacyCodePage() throws IOException {
        Path file = write(new byte[] {(byte) 0xc2, (byte) 0xb0, ' ', (byte) 0xb0, ' ', (byte) 0xe9});
        assertEquals("° ° é", TextFile.read(file, TextFile.MIB));
    }

    @Test
    void shouldNumberLinesAndTellACutLastLine() throws IOException {
        try (TextLines lines = TextFile.lines(write("one\r\n\r\nthr" + "\0".repeat(100)))) {
            assertEquals("one", lines.next());
            assertEquals("", lines.next());
            assertTrue(lines.terminated());
            assertEquals("thr", lines.next());
            assertFalse(lines.terminated());
            assertNull(lines.next());
            assertEquals(3, lines.number());
        }
    }

    @Test
    void shouldStateTheLimitThatAFileOrLineExceeds() throws IOException {
        Path file = write("x".repeat(TextLines.MAX_LINE_CHARS + 1));
        assertRefused("limit of 1 MiB", () -> TextFile.read(file, TextFile.MIB));
        try (TextLines lines = TextFile.lines(file)) {
            assertRefused("line 1: the line is longer", lines::next);
        }
    }

    @Test
    void shouldHoldTheLimitOnAStreamOfUnknownSize() {
        assertRefused(
                "limit of 10 bytes",
                () -> new LimitedStream(folder, new ByteArrayInputStream(new byte[11]), 10, false, bytes -> {})
                        .readAllBytes());
    }

    @Test
    void shouldSayWhyAFileCannotBeRead() throws IOException {
        Path compressed = write(new byte[] {0x1f, (byte) 0x8b, 8});
        assertRefused("cut short", () -> TextFile.read(compressed, 100));
        assertRefused("is a folder", () -> TextFile.read(folder, 100));
        assertRefused("no such file. Did you mean a.txt?", () -> TextFile.read(folder.resolve("A.TXT.bak"), 100));
    }

    private static void assertRefused(String cause, Executable reading) {
        String message = assertThrows(InputException.class, reading).getMessage();
        assertTrue(message.contains(cause), message);
    }

    private Path write(String text) throws IOException {
        return write(text.getBytes(StandardCharsets.UTF_8));
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("a.txt"), bytes);
    }
}
