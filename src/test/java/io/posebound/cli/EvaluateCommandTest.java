package io.posebound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.evaluation.TestDrive;
import io.posebound.output.PoseJsonReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluateCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path drive;

    private Path near;
    private Path far;

    @BeforeEach
    void writeDrive() throws IOException {
        TestDrive.writeReference(drive);
        near = TestDrive.writePoses(drive.resolve("near.jsonl"), 1);
        far = TestDrive.writePoses(drive.resolve("far.jsonl"), 12);
    }

    @Test
    void shouldPrintFilesSideBySide() {
        assertEquals(0, evaluate(drive, near, far));
        assertEquals("""
                                             near.jsonl   far.jsonl
                Mean HPE (m)                       1.00       12.00
                Median HPE (m)                     1.00       12.00
                95th percentile HPE (m)            1.00       12.00
                Max HPE (m)                        1.00       12.00
                Miss rate                       0.00000     1.00000
                Longest miss (s)                   0.00       60.00
                Availability                     1.0000      1.0000
                Median radius (m)                  5.01        5.01
                95th percentile radius (m)         5.01        5.01
                95th percentile across (m)         5.01        5.01
                Median heading bound (deg)         2.51        2.51
                Median free radius (m)             7.51        7.51
                Free radius miss rate           0.00000     1.00000
                Median height bound (m)            1.21        1.21
                Height bound miss rate          0.00000     0.00000
                Share on code corrections        1.0000      1.0000
                Share on carrier phase           0.0000      0.0000
                Share with roads named           1.0000      1.0000
                Records                             241         241
                Domains scored                      241         241
                Misses                                0         241
                """, out.toString());
        assertEquals("", err.toString());
    }

    @Test
    void shouldPrintAJsonObjectForEachFile() {
        assertEquals(0, evaluate(drive, near, far, "--json"));
        assertEquals(
                List.of(0.0, 1.0),
                out.toString()
                        .lines()
                        .map(line ->
                                PoseJsonReader.object(line).path("miss_rate").asDouble())
                        .toList());
    }

    @Test
    void shouldShowWhatItCanWithoutAReference() throws IOException {
        Files.delete(drive.resolve("reference.csv"));
        assertEquals(0, evaluate(drive, near, "--report", drive.resolve("report.html")));
        assertTrue(out.toString().contains("Median radius"));
        assertFalse(out.toString().contains("Miss"));
        assertTrue(err.toString().contains("has no reference.csv"));
        assertTrue(Files.size(drive.resolve("report.html")) > 0);
    }

    @Test
    void shouldLeaveOutACutLastLineButRefuseADamagedOne() throws IOException {
        Files.writeString(near, "\n{\"v\":1,\"links\":{\"gnss\":\"up\"}", StandardOpenOption.APPEND);
        assertEquals(0, evaluate(drive, near));
        assertTrue(err.toString().contains("near.jsonl, line 243: the last line is cut"), err.toString());
        Files.writeString(near, "\n", StandardOpenOption.APPEND);
        assertRefused("near.jsonl, line 243: not a whole JSON object", drive, near);
    }

    @Test
    void shouldSayWhyFiguresAreMissing() {
        assertEquals(0, evaluate(drive, near, "--warm-up", "100"));
        assertTrue(err.toString().contains("no domain after the warm-up"));
    }

    @Test
    void shouldRefuseBadArguments() {
        assertRefused("no such folder", drive.resolve("absent"), near);
        assertRefused("this is not a folder", near, far);
        assertRefused("no such file", drive, drive.resolve("absent.jsonl"));
        assertRefused("--warm-up", drive, near, "--warm-up=-1");
        assertRefused("its folder does not exist", drive, near, "--report", drive.resolve("absent/report.html"));
    }

    @Test
    void shouldNotOverwriteAPoseFileWithTheReport() throws IOException {
        String before = Files.readString(near);
        assertRefused("would overwrite", drive, "--report", near, far);
        assertEquals(before, Files.readString(near));
    }

    private void assertRefused(String message, Object... arguments) {
        assertEquals(2, evaluate(arguments));
        assertTrue(err.toString().contains(message), err.toString());
    }

    private int evaluate(Object... arguments) {
        return Commands.of(new EvaluateCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    }
}
