package io.posebound.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.Domain;
import io.posebound.estimation.Domain.Rectangle;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.output.TestRecords.Draft;
import io.posebound.pipeline.PoseRecord;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoseJsonTest {
    private final Draft draft = new Draft();

    @Test
    void shouldWriteTheGoldenRecordInAnyLocale() {
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("en", "de-DE", "tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertEquals(TestRecords.JSON + "\n", TestRecords.text(new PoseJson().encode(draft.record())));
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void shouldReadTheGoldenRecord() {
        assertEquals(draft.record(), PoseJson.read(TestRecords.JSON));
    }

    @Test
    void shouldLeaveOutTimeAndDomainUntilKnown() {
        assertEquals(
                "{\"v\":1,\"seq\":0,\"status\":\"starting\",\"reason\":\"no time\"}",
                PoseJson.write(TestRecords.STARTING));
    }

    @Test
    void shouldStayWithinTheWeekAtItsEnd() {
        draft.time = new GpsTime(GpsTime.of(2048, 0).nanos() - 1);
        assertTrue(PoseJson.write(draft.record()).contains("\"gps_week\":2047,\"tow\":604799.999999999,"));
    }

    @Test
    void shouldWrapTheHeadingAndRoundTheRiskUp() {
        draft.headingDeg = 359.999;
        draft.risk = 1.2341e-7;
        assertEquals(0, sent().headingDeg());
        assertEquals(1.24e-7, sent().risk());
    }

    @Test
    void shouldKeepThirtyTwoNearbyBoxesAtFullResolution() {
        draft.boxes = IntStream.range(0, 32)
                .mapToObj(i -> new Rectangle((i * 100 - 1611) / 100.0, (i * 100 - 1511) / 100.0, -12.34, 12.34))
                .toList();
        assertEquals(draft.boxes, sent().boxes());
    }

    @Test
    void shouldMergeNeighboursAndKeepSeparatePlacesApart() {
        draft.boxes = IntStream.range(0, 32)
                .map(i -> -100_000 + i + (i < 16 ? 0 : 500))
                .mapToObj(east -> new Rectangle(east + 0.11, east + 1.11, -100_010.11, -100_000.11))
                .toList();
        List<Rectangle> boxes = sent().boxes();
        assertTrue(boxes.size() < 32 && boxes.size() > 16, "boxes: " + boxes.size());
        assertTrue(boxes.stream().allMatch(box -> box.eastHi() - box.eastLo() < 17));
    }

    @Test
    void shouldFitADatagramWithEveryFieldAtItsLongest() {
        draft.seq = Long.MAX_VALUE;
        draft.reason = "\u0001\"\uD83D\uDE97".repeat(2000);
        draft.point = new Geodetic(-89.12345678, -179.12345678, -1e9);
        draft.origin = draft.point;
        draft.radiusM = 19_999_999.99;
        draft.alongM = draft.radiusM;
        draft.acrossM = draft.radiusM;
        draft.freeRadiusM = 19_999_998.88;
        draft.heightBoundM = 9_999_998.88;
        draft.roads = Collections.nCopies(8, "\u20ac".repeat(40));
        draft.speedMps = -1e300;
        draft.fixAgeS = 1e300;
        draft.faulty = Collections.nCopies(100, "C63");
        draft.boxes =
                Collections.nCopies(32, new Rectangle(-19_999_999.99, -19_999_998.88, -19_999_999.99, -1e7 - 0.11));

        String text = TestRecords.text(new PoseJson().encode(draft.record(), TestRecords.LINKS_UP));

        assertTrue(text.length() <= PoseJson.MAX_BYTES, text);
        Pose pose = PoseJson.read(text).pose();
        assertFalse(pose.domain().boxes().isEmpty());
        assertTrue(pose.reason().endsWith("..."));
        assertTrue(draft.reason.startsWith(pose.reason().replace("...", "")));
    }

    @Test
    void shouldLeaveOutWhatIsNotKnown() {
        draft.freeRadiusM = Double.POSITIVE_INFINITY;
        draft.heightBoundM = Double.NaN;
        draft.roads = List.of();
        assertFalse(PoseJson.write(draft.record()).matches(".*(free_radius_m|height_bound_m|roads).*"));
        assertTrue(Double.isNaN(sent().freeRadiusM()) && Double.isNaN(sent().heightBoundM()));
    }

    @Property(seed = "7")
    void shouldSendAllRoadsOrNone(
            @ForAll @Size(max = 9) List<@StringLength(max = 90) String> roads,
            @ForAll @IntRange(max = 400) int reason) {
        draft.roads = roads;
        draft.reason = "x".repeat(reason);
        assertTrue(PoseJson.write(draft.record()).length() < PoseJson.MAX_BYTES);
        assertTrue(sent().roads().isEmpty() || sent().roads().equals(roads));
    }

    @Test
    void shouldKeepCentimetresAndLongIdsInASmallDomain() {
        draft.roads =
                IntStream.range(0, 8).mapToObj(i -> new UUID(i, i).toString()).toList();
        draft.boxes = IntStream.range(0, 32)
                .mapToObj(i -> new Rectangle((123_401 + i) / 100.0, (123_402 + i) / 100.0, -987.66, -987.61))
                .toList();
        assertEquals(draft.roads, sent().roads());
        assertTrue(sent().boxes().stream().allMatch(box -> box.northLo() == -987.66 && box.northHi() == -987.61));
    }

    @Test
    void shouldWriteBoundsThatAreNotNumbersAsWiderThanTheEarth() {
        draft.radiusM = Double.POSITIVE_INFINITY;
        draft.alongM = Double.NaN;
        draft.headingBoundDeg = Double.NaN;
        draft.speedMps = Double.NaN;
        draft.boxes = List.of(new Rectangle(Double.NEGATIVE_INFINITY, 1, Double.NaN, Double.NaN));
        assertEquals(List.of(2e7, 2e7, 180.0), List.of(sent().radiusM(), sent().alongM(), sent().headingBoundDeg()));
        assertEquals(List.of(new Rectangle(-2e7, 1, -2e7, 2e7)), sent().boxes());
        assertFalse(PoseJson.write(draft.record()).contains("speed_mps"));
    }

    @Test
    void shouldSendAFaultForAPointThatIsNotANumber() {
        draft.point = new Geodetic(Double.NaN, 2, 80);
        assertEquals(
                Status.FAULT,
                PoseJson.read(PoseJson.write(draft.record())).pose().status());
        assertNull(sent());
    }

    @Property(seed = "1")
    void shouldCarryAnyReasonOnOneLine(@ForAll String reason) {
        String text = PoseJson.write(new PoseRecord(1, null, 0, new Pose(Status.FAULT, reason, null)));
        String read = PoseJson.read(text).pose().reason();
        assertTrue(text.length() < PoseJson.MAX_BYTES && text.chars().allMatch(c -> c >= ' ' && c <= '~'));
        assertTrue(read.equals(reason)
                || (read.length() > 150 && reason.startsWith(read.substring(0, read.length() - 3))));
    }

    @Property(seed = "2")
    void shouldRefuseARecordCutAnywhere(@ForAll @IntRange(max = 400) int length) {
        assertThrows(IllegalArgumentException.class, () -> PoseJson.read(TestRecords.JSON.substring(0, length)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    "v":1         | "v":2            | format version
                    "ok"          | "fine"           | "status"
                    "radius_m":6.4 | "radius_m":"6.4" | "radius_m"
                    "lat":48.83969696 | "lat":1e999  | "lat"
                    "tow":396012.35 | "tow":null     | "tow"
                    -3.1,1]       | -3.1]            | a box
                    2.6]]}        | 2.6]]}{}         | whole JSON object
                    """)
    void shouldNameWhatIsWrong(String good, String bad, String named) {
        Exception failure =
                assertThrows(IllegalArgumentException.class, () -> PoseJson.read(TestRecords.JSON.replace(good, bad)));
        assertTrue(failure.getMessage().contains(named), failure.getMessage());
    }

    private Domain sent() {
        return PoseJson.read(PoseJson.write(draft.record())).pose().domain();
    }
}
