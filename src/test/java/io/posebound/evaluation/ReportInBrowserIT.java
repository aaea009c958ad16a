package io.posebound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.posebound.estimation.Corrections;
import io.posebound.estimation.Domain.Rectangle;
import io.posebound.map.read.OsmText;
import io.posebound.output.TestRecords.Draft;
import io.posebound.pipeline.PoseRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Opens the report as a user does, moves its slider with the keyboard, and measures the pixels that it draws. */
@Timeout(180)
class ReportInBrowserIT {
    /** The count of the pixels that have about a colour of the style sheet, their centre, and their width. */
    private static final String PIXELS = """
            (() => {
              const canvas = document.getElementById('%s');
              const hex = getComputedStyle(document.documentElement).getPropertyValue('%s').trim();
              const wanted = [1, 3, 5].map(at => parseInt(hex.substr(at, 2), 16));
              const { data, width, height } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
              const [xs, ys] = [[], []];
              for (let i = 0; i < width * height; i++) {
                if (data[4 * i + 3] > 30 && wanted.every((value, k) => Math.abs(data[4 * i + k] - value) < 24)) {
                  xs.push(i %% width - width / 2);
                  ys.push(height / 2 - Math.floor(i / width));
                }
              }
              const mean = values => values.reduce((sum, value) => sum + value, 0) / values.length;
              const span = xs.reduce((a, b) => Math.max(a, b), -1e9) - xs.reduce((a, b) => Math.min(a, b), 1e9);
              return { count: xs.length, x: mean(xs), y: mean(ys), width: span };
            })()""";

    @TempDir
    Path drive;

    private Browser browser;

    @AfterEach
    void stopTheBrowser() {
        if (browser != null) {
            browser.stop();
        }
    }

    @Test
    void shouldDrawEachMomentThatTheSliderReaches() throws IOException, InterruptedException {
        browser = new Browser(drive.resolve("profile"));
        browser.open(writeReport());
        browser.evaluate("document.getElementById('slider').focus()");

        browser.press("Home", 36);
        assertShows("ok", "10.00 s", "Radius5.01 m", "Free radius7.51 m", "± 1.21 m", "Roads7", "Correctionscode");
        assertEquals(7.51 / 5.01, pixels("detail", "--free", "width") / pixels("detail", "--run", "width"), 0.08);
        assertEquals(0, pixels("detail", "--miss", "count"));
        assertTrue(pixels("map", "--road", "count") > 500);
        double freeRadiusAtFirstY = pixels("map", "--free", "y");
        double cursorAtFirstX = pixels("satellites", "--text", "x");

        browser.press("ArrowRight", 39);
        assertShows("20.00 s", "missed: boxes, radius, across, free radius");
        assertTrue(pixels("detail", "--miss", "count") > 200);
        assertTrue(pixels("map", "--free", "y") > freeRadiusAtFirstY + 70, "the domain has moved north");

        browser.press("ArrowRight", 39);
        assertShows("fault", "no odometry", "30.00 s");
        assertEquals(0, pixels("detail", "--run", "count") + pixels("map", "--free", "count"));

        browser.press("End", 35);
        assertShows("40.00 s", "Radius0.31 m (along 0.26, across 0.16)", "Correctionscarrier");
        assertTrue(pixels("detail", "--free", "width") > 150, "a domain of decimetres fills the close-up");
        assertTrue(pixels("satellites", "--text", "x") > cursorAtFirstX + 400);
        assertTrue(pixels("corrections", "--carrier", "x") > pixels("corrections", "--code", "x"));

        browser.evaluate("document.getElementById('next-miss').click()");
        assertShows("20.00 s");
        for (String chart : List.of("bounds", "satellites", "distribution", "integrity")) {
            assertNotEquals(0, pixels(chart, "--run", "count"), chart);
        }
        assertEquals(List.of(), browser.problems());
    }

    /** A domain that holds, one that misses, a fault, and one of decimetres. */
    private Path writeReport() throws IOException {
        Draft first = TestDrive.draft(10, 1, 0);
        first.roads = List.of("7");
        Draft small = TestDrive.draft(40, 0.05, 0);
        small.radiusM = 0.3;
        small.alongM = 0.25;
        small.acrossM = 0.15;
        small.freeRadiusM = 0.35;
        small.boxes = List.of(new Rectangle(-0.15, 0.15, -0.25, 0.25));
        small.corrections = Corrections.CARRIER;
        List<PoseRecord> records = List.of(
                first.record(), TestDrive.draft(20, 9, 0).record(), TestDrive.fault(30, "no odometry"), small.record());
        TestDrive.writeReference(drive);
        Files.writeString(
                drive.resolve("map.osm"),
                new OsmText()
                        .nodes(1, "", 0, 0, 0, 200, 0, 600)
                        .way(7, "highway=service", 1, 2)
                        .way(8, "highway=service", 2, 3)
                        .text());
        Files.writeString(drive.resolve("posebound.toml"), "[map]\nfile = \"map.osm\"\nground_height_m = 80\n");
        Path report = drive.resolve("report.html");
        Evaluation.of(drive, List.of(TestDrive.write(drive.resolve("poses.jsonl"), records)), 0, note -> {})
                .writeReport(report);
        return report;
    }

    private void assertShows(String... phrases) throws InterruptedException {
        String text = browser.evaluate("['state', 'reason', 'clock', 'readout']"
                        + ".map(id => document.getElementById(id).textContent).join(' ')")
                .asText();
        assertTrue(List.of(phrases).stream().allMatch(text::contains), text + browser.problems());
    }

    private double pixels(String canvas, String colour, String figure) throws InterruptedException {
        JsonNode found = browser.evaluate(PIXELS.formatted(canvas, colour));
        return found.path(figure).asDouble(Double.NaN);
    }
}
