package io.posebound.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The refusals, which come before any port is opened. */
class RecordCommandTest {
    @ParameterizedTest
    @CsvSource({
        "--gnss @/g --can @/c --out @, exists already",
        "--gnss @/g --can @/c --out @/kept/a, cannot be made",
        "--gnss @/g --out @/a, --can",
        "--gnss @/g --can @/g --out @/a, the receiver's port",
        "--gnss @/g --can @/c --bitrate 500 --out @/a, 500000",
        "--config @/kept --out @/a, lacks the key port"
    })
    void shouldRefuseWithTheCauseAndWriteNothing(String options, String cause, @TempDir Path folder)
            throws IOException {
        Files.createFile(folder.resolve("kept"));
        StringWriter err = new StringWriter();
        String[] words = Stream.of(("record " + options).split(" "))
                .map(word -> word.replace("@", folder.toString()))
                .toArray(String[]::new);
        assertEquals(2, Main.commandLine().setErr(new PrintWriter(err, true)).execute(words));
        assertTrue(err.toString().contains(cause), err::toString);
        assertArrayEquals(new String[] {"kept"}, folder.toFile().list());
    }
}
