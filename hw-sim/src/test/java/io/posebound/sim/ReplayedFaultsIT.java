package io.posebound.sim;

import static io.posebound.sim.TestScenarios.event;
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
        outcome.assertOkBetween(durationS - 2, durationS);
        return outcome;
    }

    @Test
    void shouldCarryOnThroughADamagedReceiverStream() throws IOException {
        Outcome outcome = replay(
                45,
                event("gnss_garbage", 10),
                event("gnss_cut", 15),
                event("gnss_repeat", 20),
                event("clock_jump", 26),
                event("range_jump", 29),
                event("receiver_reset", 32));
        assertTrue(!outcome.any(10, 32, record -> record.verdict() == null), "the domain was withdrawn");
        for (String counter : new String[] {"gnss_bytes_skipped", "gnss_blocks_damaged", "gnss_epochs_dropped"}) {
            assertTrue(health.counters().get(counter) > 0, counter);
        }
    }

    @ParameterizedTest
    @CsvSource({"time_backwards, 5", "host_clock_step, 3600", "host_clock_step, -20"})
    void shouldStartAgainWhenTimeSteps(String kind, int stepS) throws IOException {
        replay(35, event(kind, 12, "step_s = " + stepS));
    }

    @ParameterizedTest
    @CsvSource({"speed_missing, REAR_AXLE", "yaw_missing, YAW_RATE", "speed_stuck, REAR_AXLE", "yaw_stuck, YAW_RATE"})
    void shouldNameABadSignalAndRecover(String kind, String signal) throws IOException {
        Outcome outcome = replay(35, event(kind, 12, "for_s = 8"));
        assertTrue(outcome.any(12, 20, record -> record.status() != Status.OK && record.reason().contains(signal)));
    }
}
