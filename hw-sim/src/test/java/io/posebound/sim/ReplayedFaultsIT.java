package io.posebound.sim;

import static io.posebound.sim.TestScenarios.event;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.cli.DriveReplay;
import io.posebound.estimation.Status;
import io.posebound.pipeline.HealthRecord;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The faults that live in a drive's bytes: no false domain during them, and {@code ok} again unaided. */
class ReplayedFaultsIT {
    private static final String TOWN = "grid.blocks = 3\nwalls.height_m = 6\ndriving.stop_every_s = 0";

    @TempDir
    Path drive;

    private HealthRecord health;

    private Outcome replay(int durationS, String... events) throws IOException {
        Scenario scenario = TestScenarios.of("duration_s = " + durationS, TOWN, String.join("\n", events));
        DriveWriter.write(scenario, drive);
        Outcome outcome = new Outcome(drive, scenario.start());
        health = new DriveReplay(drive, null, null, null).run(outcome);
        outcome.assertNoFalseDomain();
        return outcome;
    }

    private Outcome recovering(int durationS, String... events) throws IOException {
        Outcome outcome = replay(durationS, events);
        outcome.assertOkBetween(durationS - 5, durationS);
        return outcome;
    }

    @Test
    void shouldCarryOnThroughADamagedReceiverStream() throws IOException {
        Outcome outcome = recovering(
                45,
                event("gnss_garbage", 10),
                event("gnss_cut", 15),
                event("gnss_repeat", 20),
                event("clock_jump", 26),
                event("range_jump", 29),
                event("receiver_reset", 32));
        assertFalse(outcome.any(10, 32, record -> record.verdict() == null), "the domain was withdrawn");
        for (String counter : new String[] {"gnss_bytes_skipped", "gnss_blocks_damaged", "gnss_epochs_dropped"}) {
            assertTrue(health.counters().get(counter) > 0, counter);
        }
    }

    @Test
    void shouldWaitOutRangesFromAnotherPlaceAndKeepTheTrack() throws IOException {
        Outcome outcome = replay(45, event("position_jump", 25, "for_s = 8"));
        assertTrue(outcome.any(25, 33, record -> record.reason().contains("jumped")));
        assertFalse(outcome.any(38, 45, record -> !record.ok()), "the horizon was lost");
    }

    @Test
    void shouldNotTakeATunnelForTheEndOfAContradiction() throws IOException {
        Outcome outcome = replay(40, event("position_jump", 25, "for_s = 4"), event("tunnel", 29, "for_s = 11"));
        assertTrue(outcome.any(25, 29, record -> record.reason().contains("jumped")));
        assertFalse(outcome.any(29, 39, record -> record.ok()), "the doubted track was trusted");
    }

    @Test
    void shouldStartAgainWhenTheReceiversTimeRunsBackwards() throws IOException {
        recovering(30, event("time_backwards", 12));
    }

    /** The two logs then share no time scale, and nothing in them says by how much they differ. */
    @ParameterizedTest
    @ValueSource(ints = {3600, -20})
    void shouldWithdrawTheDomainWhenTheLoggersClockSteps(int stepS) throws IOException {
        Outcome outcome = replay(20, event("host_clock_step", 12, "step_s = " + stepS));
        assertTrue(outcome.any(12, 20, record -> record.status() == Status.FAULT));
    }

    @ParameterizedTest
    @CsvSource({"speed_missing, REAR_AXLE", "yaw_missing, YAW_RATE", "speed_stuck, REAR_AXLE", "yaw_stuck, YAW_RATE"})
    void shouldNameABadSignalAndRecover(String kind, String signal) throws IOException {
        Outcome outcome = recovering(55, event(kind, 12, "for_s = 5"));
        assertTrue(outcome.any(
                12,
                17,
                record -> record.status() != Status.OK && record.reason().contains(signal)));
    }
}
