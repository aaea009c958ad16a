package io.posebound.output;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ManualTest {
    @Test
    void shouldShowTheGoldenDatagramsAsItsExamples() throws IOException {
        String manual = withoutBlanks(Files.readString(Path.of("docs", "datagrams.md")));
        for (String golden : List.of(TestRecords.JSON, TestRecords.BINARY_HEX, TestRecords.NMEA, TestRecords.HEALTH)) {
            assertTrue(manual.contains(withoutBlanks(golden)), golden);
        }
    }

    private static String withoutBlanks(String text) {
        return text.replaceAll("\\s", "");
    }
}
