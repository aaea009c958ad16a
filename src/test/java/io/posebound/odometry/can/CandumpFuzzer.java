package io.posebound.odometry.can;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.charset.StandardCharsets;

/** Any line is skipped, or gives a frame that is written and read back unchanged. */
public final class CandumpFuzzer {
    private CandumpFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        new String(input, StandardCharsets.UTF_8).lines().forEach(text -> {
            CandumpLine line = CandumpLine.parse(text);
            boolean errorReport = CandumpLine.isErrorReport(text);
            if (line != null) {
                assertFalse(errorReport);
                assertEquals(line, CandumpLine.parse(line.format()));
            }
        });
    }
}
