package io.posebound.sim;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.cli.DriveReplay;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ordinary things that break an assumption, and for how long the domain may be false at each. */
class EverydayIT {
    @TempDir
    Path drive;

    private final DoubleSummaryStatistics aboardS = new DoubleSummaryStatistics();

    private Outcome replay(int durationS, String events) throws IOException {
        Scenario scenario = TestScenarios.of(
                "duration_s = " + durationS,
                "grid = { blocks = 3, block_m = 300 }",
                "walls.height_m = 8",
                "receiver = { constellations = ['gps'], rate_hz = 2 }",
                "sensors.rate_hz = 25",
                "driving.stop_every_s = 0",
                "event = [{ " + events + " }]");
        DriveWriter.write(scenario, drive, truth -> {
            if (truth.aboard()) {
                aboardS.accept(truth.timeS());
            }
        });
        Outcome outcome = new Outcome(drive, scenario.start());
        new DriveReplay(drive, null, null, null).run(outcome);
        return outcome;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        kind = 'parked_off_map'                                  | 30 | 0  | true
        kind = 'parallel_road', at_s = 25                        | 55 | 5  | true
        kind = 'creep', at_s = 10, for_s = 50                    | 75 | 0  | true
        kind = 'short_range', at_s = 15                          | 35 | 0  | true
        kind = 'gyro_held_at_rest' }, { kind = 'stop'            | 45 | 0  | true
        kind = 'roll_back', at_s = 15                            | 55 | 3  | false
        kind = 'slow_spoofer', at_s = 25                         | 65 | 10 | false
        kind = 'reverse', at_s = 10 }, { kind = 'gear_invalid', at_s = 12 | 45 | 0  | true
        kind = 'yaw_error_code', at_s = 15                       | 30 | 0  | true
        kind = 'stamps_late'                                     | 40 | 0  | false
        """)
    void shouldBeFalseForNoLongerThanAllowed(String events, int durationS, double falseS, boolean holdsFree)
            throws IOException {
        Outcome outcome = replay(durationS, events);

        assertTrue(outcome.any(0, durationS, record -> record.verdict() != null), "never a domain");
        outcome.assertFalseForAtMost(falseS);
        if (holdsFree) {
            assertFalse(outcome.any(
                    0,
                    durationS,
                    record -> record.verdict() != null && record.verdict().freeRadiusMissed()));
            assertTrue(
                    outcome.any(durationS - 2, durationS, record -> record.verdict() != null), "no domain at the end");
        }
    }

    @Test
    void shouldDoubtItsPlaceOnAFerryAndFindItAshore() throws IOException {
        Outcome outcome = replay(90, "kind = 'ferry', at_s = 10, for_s = 45");
        double landedS = aboardS.getMax();

        assertFalse(outcome.any(aboardS.getMin() + 30, landedS, Outcome.Seen::ok));
        outcome.assertNoFalseDomainAfter(landedS + 3);
        assertTrue(outcome.any(landedS + 3, landedS + 10, record -> record.verdict() != null));
    }

    @ParameterizedTest
    @CsvSource({"spoofing_flag, spoofing", "jamming, jamming"})
    void shouldPassTheReceiversWarningsOn(String kind, String word) throws IOException {
        Outcome outcome = replay(20, "kind = '" + kind + "', at_s = 10");

        assertTrue(outcome.any(10, 13, record -> !record.ok() && record.reason().contains(word)));
        assertFalse(outcome.any(0, 9.9, record -> record.reason().contains(word)));
    }
}
