package io.posebound.sim.bench;

import static io.posebound.sim.TestScenarios.event;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.input.InputException;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.scenario.Events;
import io.posebound.sim.scenario.Scenario;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimelineTest {
    @TempDir
    Path drive;

    private Scenario generate(String... events) throws IOException {
        Scenario scenario = TestScenarios.of("duration_s = 20", "grid.blocks = 1", String.join("\n", events));
        DriveWriter.write(scenario, drive);
        return scenario;
    }

    @Test
    void shouldPassEveryByteAtTheEpochsPaceWhateverTheTags() throws IOException {
        generate(event("gnss_garbage", 1, "for_s = 2"), event("time_backwards", 10));
        ByteArrayOutputStream played = new ByteArrayOutputStream();
        double lastS = 0;
        try (SbfTimeline timeline = new SbfTimeline(drive.resolve("gnss.sbf"))) {
            for (Pieces.Piece piece = timeline.next(); piece != null; piece = timeline.next()) {
                played.writeBytes(piece.bytes);
                assertTrue(piece.dueS >= lastS && piece.dueS < lastS + 1.5, lastS + " to " + piece.dueS);
                lastS = piece.dueS;
            }
        }
        assertEquals(19.82, lastS, 1e-9);
        assertArrayEquals(Files.readAllBytes(drive.resolve("gnss.sbf")), played.toByteArray());
    }

    @Test
    void shouldPlayFramesAtTheirTrueTimesThroughStepsOfTheLoggersClock() throws IOException {
        Scenario scenario =
                generate(event("host_clock_step", 5, "step_s = 3"), event("host_clock_step", 10, "step_s = -7200"));
        double lastS = 0;
        try (CanTimeline timeline =
                new CanTimeline(drive.resolve("can.log"), null, scenario.start().toUnixNanos(18), scenario.events())) {
            for (CanTimeline.Due due = timeline.next(); due != null; due = timeline.next()) {
                assertEquals(lastS + 0.01, due.timeS(), 0.013);
                lastS = due.timeS();
            }
        }
        assertEquals(19.98, lastS, 0.003);
    }

    @Test
    void shouldPlayARecordingAtItsArrivalTimesUpToACutLine() throws IOException {
        Files.writeString(drive.resolve("gnss.sbf"), "abcdefgh");
        Files.writeString(drive.resolve("arrivals.csv"), "unix_us,end_offset\n5000000,2\n5250000,5\n5500000,6");
        try (Pieces pieces = Pieces.of(drive)) {
            assertEquals(5_000_000_000L, pieces.zeroUnixNanos());
            assertEquals(0, pieces.next().dueS);
            Pieces.Piece second = pieces.next();
            assertEquals("0.25 cde", second.dueS + " " + new String(second.bytes, ISO_8859_1));
            assertNull(pieces.next());
        }
    }

    @Test
    void shouldRefuseLogsThatCannotBePacedTogether() throws IOException {
        Scenario scenario = generate();
        Path log = drive.resolve("can.log");
        assertThrows(InputException.class, () -> new SbfTimeline(log));
        assertThrows(
                InputException.class,
                () -> new CanTimeline(
                        log, null, scenario.start().plusSeconds(7200).toUnixNanos(18), Events.NONE));
    }
}
