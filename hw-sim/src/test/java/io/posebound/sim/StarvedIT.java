package io.posebound.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.cli.DriveReplay;
import io.posebound.evaluation.Reference;
import io.posebound.evaluation.Score;
import io.posebound.evaluation.Scorer;
import io.posebound.output.PoseJson;
import io.posebound.sim.drive.DriveWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a PC with fewer cores, or less time for each solve, changes. */
class StarvedIT {
    @TempDir
    static Path drive;

    @BeforeAll
    static void generate() throws IOException {
        DriveWriter.write(TestScenarios.of("duration_s = 45"), drive);
    }

    @Test
    void shouldWidenTheDomainAndKeepItTrueAndOnTime() throws IOException {
        Score full = score(replay(1, 2));
        double radiusM = full.radiusMedianM();
        assertEquals(0, full.misses());
        for (double effort : new double[] {0.05, 0.01}) {
            Score cut = score(replay(effort, 1));

            assertEquals(0, cut.misses(), cut.toString());
            assertEquals(full.records(), cut.records());
            assertEquals(1, cut.availability(), 0.01, cut.toString());
            assertTrue(cut.radiusMedianM() >= radiusM, cut + " is narrower than " + radiusM);
            radiusM = cut.radiusMedianM();
        }
        assertTrue(radiusM > full.radiusMedianM(), "the least effort cut nothing");
    }

    @Test
    void shouldGiveTheSameRecordsOnAnyNumberOfWorkers() throws IOException {
        List<String> alone = replay(0.5, 1);

        assertTrue(score(alone).claims() > 500);
        assertEquals(alone, replay(0.5, 3));
    }

    private static List<String> replay(double effort, int workers) throws IOException {
        Path file = Files.writeString(
                drive.resolve("starved.toml"),
                Files.readString(drive.resolve(DriveWriter.CONFIGURATION_FILE)) + "\n[estimator]\neffort = " + effort);
        List<String> records = new ArrayList<>();
        new DriveReplay(drive, file, null, workers).run(record -> records.add(PoseJson.write(record)));
        return records;
    }

    private static Score score(List<String> records) {
        Scorer scorer = new Scorer(Reference.read(drive.resolve(DriveWriter.REFERENCE_FILE), note -> {}), 20);
        records.forEach(record -> scorer.add(PoseJson.read(record)));
        return scorer.score();
    }
}
