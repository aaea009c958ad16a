package io.posebound.sim;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.cli.DriveReplay;
import io.posebound.estimation.Status;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Situations that break the estimator's assumptions. Domains can be false until the contradiction shows, so these tests
 * ask that the cause is named, that the misses end, and that the status ends as it should.
 */
class SituationsIT {
    @TempDir
    Path drive;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kind = 'missing_street', at_s = 25, for_s = 5 | off the map      | 21 | OK
            kind = 'wheel_slip', at_s = 30, for_s = 4     | wheel slip       | 38 | OK
            kind = 'wrong_height'                         | height reference | 30 | DEGRADED
            kind = 'wrong_yaw_sign'                       | yaw rate         | 20 | FAULT
            """)
    void shouldNameTheCauseAndStopMissing(String event, String cause, double trueAfterS, Status last)
            throws IOException {
        Scenario scenario = TestScenarios.of(
                "duration_s = 50",
                "grid.blocks = 3",
                "walls.height_m = 6",
                "driving.stop_every_s = 0",
                "event = [{ " + event + " }]");
        DriveWriter.write(scenario, drive);
        Outcome outcome = new Outcome(drive, scenario.start());
        new DriveReplay(drive, null, null, null).run(outcome);
        assertTrue(outcome.any(0, 50, record -> !record.ok() && record.reason().contains(cause)), "never named");
        outcome.assertNoFalseDomainAfter(trueAfterS);
        assertTrue(outcome.any(48, 50, record -> record.status() == last), "does not end as " + last);
    }
}
