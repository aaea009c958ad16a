package io.posebound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import io.posebound.SharedData;
import io.posebound.estimation.Domain.Rectangle;
import io.posebound.output.PoseJsonReader;
import io.posebound.output.TestRecords;
import io.posebound.output.TestRecords.Draft;
import io.posebound.pipeline.PoseRecord;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the scorer to an independent one in Python, on poses with misses of every kind, outages and gaps. */
class ScoreAgreementTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 30, 1000})
    void shouldGiveTheSameFigures(double warmUpS, @TempDir Path drive) throws IOException {
        Path script = SharedData.path("tools/score.py");
        Path reference = TestDrive.writeReference(drive);
        Path poses = TestDrive.write(drive.resolve("poses.jsonl"), unevenPoses());

        JsonNode theirs = python(script.toString(), reference.toString(), poses.toString(), String.valueOf(warmUpS));
        JsonNode ours = PoseJsonReader.object(
                Evaluation.of(drive, List.of(poses), warmUpS, note -> {}).json());

        assertTrue(theirs.path("miss_rate").asDouble() > 0.1
                && theirs.path("miss_rate").asDouble() < 0.9);
        for (Map.Entry<String, JsonNode> figure : theirs.properties()) {
            assertEquals(
                    figure.getValue().asDouble(-1),
                    ours.required(figure.getKey()).asDouble(-1),
                    figure.getKey());
        }
    }

    private static List<PoseRecord> unevenPoses() {
        Random random = new Random(7);
        List<PoseRecord> records = new ArrayList<>(List.of(TestRecords.STARTING));
        for (int tick = -20; tick < 1230; tick += random.nextInt(10) == 0 ? 1 + random.nextInt(8) : 1) {
            Draft draft = TestDrive.draft(tick / 20.0, 1.5 * random.nextGaussian(), 1.5 * random.nextGaussian());
            draft.headingDeg = 360 + 1.5 * random.nextGaussian();
            draft.radiusM = random.nextDouble(3, 6);
            draft.alongM = random.nextDouble(2, 5);
            draft.acrossM = random.nextDouble(2, 5);
            draft.headingBoundDeg = random.nextDouble(1, 4);
            draft.boxes = List.of(new Rectangle(-4, -0.3, -4, 2), new Rectangle(0, 4, -2, 4));
            records.add(tick % 300 > 280 ? TestDrive.fault(tick / 20.0, "no odometry") : draft.record());
        }
        return records;
    }

    private static JsonNode python(String script, String reference, String poses, String warmUp) throws IOException {
        Process process;
        try {
            process = new ProcessBuilder("python3", script, reference, poses, warmUp)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            return abort("skipped: python3 is absent");
        }
        return PoseJsonReader.object(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    }
}
