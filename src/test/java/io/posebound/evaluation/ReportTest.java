package io.posebound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.posebound.estimation.Status;
import io.posebound.map.RoadMap;
import io.posebound.map.TestMaps;
import io.posebound.output.PoseJsonReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path drive;

    @Test
    void shouldKeepTextFromInputFilesAsText() throws IOException {
        String reason = "</script><img src=x><!-- {{script}} $1 \\ \u2028";
        String page = page(TestDrive.write(drive.resolve("poses.jsonl"), List.of(TestDrive.fault(1, reason))));
        assertFalse(page.contains("<img"));
        assertEquals(reason, data(page).path("reasons").path(0).asText());
    }

    @Test
    void shouldNameNothingOutsideThePage() throws IOException {
        String page = page(TestDrive.writePoses(drive.resolve("poses.jsonl"), 1));
        assertFalse(
                Pattern.compile("https?:|src=|url\\(|innerHTML").matcher(page).find());
        assertTrue(page.contains("default-src 'none'"));
    }

    @Test
    void shouldPlaceBoxesAndTruthAroundThePoint() throws IOException {
        TestDrive.writeReference(drive);
        JsonNode moment = data(page(TestDrive.writePoses(drive.resolve("poses.jsonl"), 2)))
                .at("/runs/0/moments/40");
        assertEquals("[200,10000]", moment.path("at").toString());
        assertEquals("[-200,0]", moment.path("truth").toString());
        assertEquals(
                "[-501,-501,502,1002,-1,-501,502,1002]", moment.path("boxes").toString());
        assertEquals(Math.PI / 2, moment.path("yaw").asDouble(), 1e-3);
    }

    @Test
    void shouldBeWrittenWithANoteWhenTheMapCannotBeRead() throws IOException {
        Files.writeString(drive.resolve("posebound.toml"), "[map]\nfile = \"lost.geojson\"\n");
        JsonNode data = data(page(TestDrive.writePoses(drive.resolve("poses.jsonl"), 1)));
        assertTrue(data.path("notes").toString().contains("lost.geojson"));
        assertEquals(241, data.at("/runs/0/moments").size());
    }

    @Test
    void shouldThinALongDriveWithoutHidingAMissAFaultOrAPeak() {
        Run run = new Run("long", new Scorer(TestDrive.reference(), 0));
        for (int i = 0; i < 20_000; i++) {
            double errorM = i == 1_234 ? 9 : i == 15_001 ? 4 : 1;
            run.add(
                    i == 7_777
                            ? TestDrive.fault(i * 0.003, "")
                            : TestDrive.draft(i * 0.003, errorM, 0).record());
        }
        List<Timeline.Moment> moments = run.timeline().moments();
        assertEquals(List.of(2500, 8), List.of(moments.size(), run.timeline().stride()));
        assertEquals(
                1,
                moments.stream()
                        .filter(moment -> moment.pose().status() == Status.FAULT)
                        .count());
        assertEquals(
                List.of(9L, 4L),
                moments.stream()
                        .filter(moment ->
                                moment.verdict() != null && moment.verdict().errorM() > 2)
                        .map(moment -> Math.round(moment.verdict().errorM()))
                        .toList());
    }

    @Test
    void shouldDrawTheRoadsNearestToTheTrackFirst() {
        RoadMap map = new TestMaps(0.1, 0.1)
                .rectangle(5000, 5010, 0, 10, 0)
                .rectangle(300, 310, 0, 10, 0)
                .rectangle(-5, 5, 0, 10, 0)
                .build(TestDrive.FRAME);
        MapExcerpt roomy = MapExcerpt.around(List.of(TestDrive.FRAME.origin()), map, 100);
        MapExcerpt tight = MapExcerpt.around(List.of(TestDrive.FRAME.origin()), map, 2);
        assertEquals(List.of(4, false, true), List.of(roomy.facets().size(), roomy.full(), tight.full()));
        assertTrue(tight.facets().stream().allMatch(facet -> map.east(facet, 0) < 10));
    }

    @Test
    void shouldCountReasonsThatDifferInNumbersAsOne() {
        StatusTally tally = new StatusTally();
        tally.add(TestDrive.fault(0, "no odometry for 1.5 s").pose(), 1);
        tally.add(TestDrive.fault(0, "no odometry for 12 s").pose(), 2);
        assertEquals(List.of(new StatusTally.Entry(Status.FAULT, "no odometry for 1.5 s", 1, 2)), tally.entries());
    }

    private String page(Path poses) throws IOException {
        Path report = drive.resolve("report.html");
        Evaluation.of(drive, List.of(poses), 0, note -> {}).writeReport(report);
        return Files.readString(report);
    }

    private static JsonNode data(String page) {
        String opening = "type=\"application/json\">";
        int start = page.indexOf(opening) + opening.length();
        return PoseJsonReader.object(page.substring(start, page.indexOf("</script", start)));
    }
}
