package io.posebound.sim.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.posebound.cli.DriveReplay;
import io.posebound.sim.Outcome;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Year;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The real daemon in its own process, over pseudo-terminals. Each drive is far longer than its test needs, and is
 * played only until the daemon has got there, so a slow machine makes the test longer but does not fail it.
 */
class LiveIT {
    @TempDir
    Path folder;

    private Path drive;
    private Outcome outcome;

    private Bench bench(Scenario scenario) throws IOException {
        drive = folder.resolve("drive");
        DriveWriter.write(scenario, drive);
        outcome = new Outcome(drive, scenario.start());
        return new Bench(drive, scenario.devices(), scenario.events(), folder, outcome);
    }

    private String log() throws IOException {
        return Files.readString(folder.resolve(Bench.LOG));
    }

    private List<Path> recordings() throws IOException {
        try (Stream<Path> entries = Files.list(folder.resolve(Bench.RECORDINGS))) {
            return entries.filter(Files::isDirectory).sorted().toList();
        }
    }

    @Test
    void shouldRecoverUnaidedFromEveryFaultOfTheLinksAndTheHost() throws IOException {
        String faults = Scenarios.read(Path.of("link-faults")).text();
        Scenario scenario = TestScenarios.of(faults.replaceFirst("duration_s = \\d+", "duration_s = 150"));
        double lastFaultEndsS = scenario.events().all().stream()
                .mapToDouble(event -> event.atS() + event.forS())
                .filter(Double::isFinite)
                .max()
                .orElseThrow();
        try (Bench bench = bench(scenario)) {
            Player.Summary summary = bench.run(timeS -> !outcome.isOkAfter(lastFaultEndsS + 3));
            assertEquals(List.of(), summary.disturbances());
        }
        assertTrue(outcome.any(lastFaultEndsS + 3, 150, Outcome.Seen::ok), log());
        outcome.assertNoFalseDomain();
        List<String> records = Files.readAllLines(folder.resolve(Bench.HEALTH));
        JsonNode health = new ObjectMapper().readTree(records.get(records.size() - 1));
        assertTrue(
                health.at("/gnss/opens").asInt() >= 2 && health.at("/can/opens").asInt() >= 2, health.toString());
        assertTrue(health.at("/counters/can_lines_skipped").asInt() > 0, health.toString());
        assertTrue(health.at("/counters/recorder_lost").asInt() > 0, health.toString());
        assertTrue(recordings().size() > 1, "recording did not resume: " + log());
        assertTrue(log().lines().count() < 100, log());
    }

    @Test
    void shouldNotBeMovedByStepsOfTheHostsClock() throws IOException {
        assumeTrue(HostClock.library().isPresent(), "skipped: libfaketime is not installed");
        Scenario scenario = TestScenarios.of(
                "duration_s = 150",
                "walls.height_m = 6",
                TestScenarios.event("host_clock_step", 3, "step_s = 86400"),
                TestScenarios.event("host_clock_step", 7, "step_s = -900000000"));
        try (Bench bench = bench(scenario)) {
            bench.run(timeS -> !outcome.isOkAfter(11));
        }
        String lastLine = log().lines().reduce("", (earlier, later) -> later);
        assertTrue(Year.parse(lastLine.substring(0, 4)).isBefore(Year.now().minusYears(20)), log());
        assertTrue(outcome.any(11, 150, Outcome.Seen::ok), log());
        outcome.assertNoFalseDomain();
    }

    @Test
    void shouldTakeAReceiverAndACasterFromTheNetworkAndFindBothAgain() throws IOException {
        Scenario scenario = TestScenarios.of(
                "duration_s = 150",
                "walls.height_m = 0",
                "adapter.dialect = 'elmue'",
                "console.connection = 'IP'",
                "caster.needs_gga = true",
                TestScenarios.event("caster_unplugged", 4, "for_s = 1"),
                TestScenarios.event("gnss_unplugged", 4, "for_s = 1"));
        try (Bench bench = bench(scenario)) {
            // A replay solves at other instants, so the recording goes on past the first corrected pose.
            Player.Summary summary =
                    bench.run(timeS -> !outcome.any(10, timeS - 3, record -> record.ok() && record.corrected()));
            assertEquals(List.of(), summary.disturbances());
        }

        assertTrue(outcome.any(10, 150, record -> record.ok() && record.corrected()), log());
        outcome.assertNoFalseDomain();
        assertFalse(log().contains(Caster.PASSWORD));
        Outcome replayed = new Outcome(drive, scenario.start());
        new DriveReplay(recordings().get(0), null, null, null).run(replayed);
        assertTrue(replayed.any(0, 150, Outcome.Seen::corrected), "the recording lacks the corrections");
    }

    @Test
    void shouldStartAgainAfterAKillAndStopCleanlyOnSigterm() throws IOException {
        Scenario scenario = TestScenarios.of(
                "duration_s = 150",
                "walls.height_m = 6",
                "adapter.dialect = 'canable'",
                "console = { connection = 'USB2', preset = false, deaf = true }");
        double[] killedS = {Double.NaN};
        try (Bench bench = bench(scenario)) {
            Player.Summary summary = bench.run(timeS -> {
                if (Double.isNaN(killedS[0]) && outcome.isOkAfter(6)) {
                    bench.restartDaemon();
                    killedS[0] = timeS;
                }
                return !outcome.isOkAfter(killedS[0] + 3);
            });
            assertTrue(outcome.any(killedS[0] + 3, 150, Outcome.Seen::ok), log());
            assertEquals(
                    List.of("the adapter acknowledged frames, as a stock CANable has no silent mode"),
                    summary.disturbances());
            assertTrue(log().contains("silence on the bus is not assured"), log());
            assertTrue(bench.stopDaemon(), log());
        }
        outcome.assertNoFalseDomain();
        Outcome cutByTheKill = new Outcome(drive, scenario.start());
        new DriveReplay(recordings().get(0), null, null, null).run(cutByTheKill);
        cutByTheKill.assertNoFalseDomain();
        assertTrue(cutByTheKill.any(0, killedS[0], record -> record.verdict() != null));
    }
}
