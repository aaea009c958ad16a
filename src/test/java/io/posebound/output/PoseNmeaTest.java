package io.posebound.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.Corrections;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.output.TestRecords.Draft;
import io.posebound.pipeline.PoseRecord;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoseNmeaTest {
    private final Draft draft = new Draft();

    @Test
    void shouldWriteTheGoldenSentences() {
        assertEquals(TestRecords.NMEA, text(draft.record()));
    }

    @Test
    void shouldLookInvalidWithoutADomain() {
        assertEquals(
                "$GNRMC,,V,,,,,,,,,,N*4D\r\n$GNGGA,,,,,,0,00,,,M,,M,,*78\r\n$GNHDT,,T*05\r\n$GNGST,,,,,,,,*49\r\n",
                text(TestRecords.STARTING));
        String fault = text(new PoseRecord(1, TestRecords.TIME, 15, new Pose(Status.FAULT, "no odometry", null)));
        assertTrue(fault.startsWith("$GNRMC,135957.350,V,,,,,,,010710,,,N*"), fault);
        assertTrue(fault.contains("$GNGGA,135957.350,,,,,0,00,"), fault);
    }

    @Test
    void shouldCarryRoundingIntoTheDegreeAndTheDate() {
        draft.point = new Geodetic(-33.9999999999, -70.5, -12.3);
        draft.time = GpsTime.of(1591, 14.9996);
        assertSays("$GNRMC,000000.000,A,3400.000000,S,07030.000000,W,16.19,65.75,040710,");
        assertSays(",-12.30,M,");
    }

    @Test
    void shouldGiveTheDateInUtcWhereTheGpsWeekHasAlreadyEnded() {
        draft.time = GpsTime.of(1591, 5);
        assertSays("$GNRMC,235950.000,");
        assertSays(",030710,");
    }

    @Test
    void shouldTurnTheCourseButNotTheHeadingInReverse() {
        draft.speedMps = -1;
        assertSays(",E,1.94,245.75,");
        assertSays("$GNHDT,65.75,T");
    }

    @Test
    void shouldLeaveOutAnUnsureHeading() {
        draft.headingBoundDeg = 180;
        assertSays(",E,16.19,,010710,");
        assertSays("$GNHDT,,T");
    }

    @Test
    void shouldMarkDeadReckoning() {
        draft.fixAgeS = 20;
        assertSays(",,,E*");
        assertSays(",E,6,05,");
        assertSays("$GNRMC,135957.350,V,4850.381818,N,");
    }

    @ParameterizedTest
    @CsvSource({"NONE, 0.2, 1, A", "CODE, 0.2, 2, D", "CARRIER, 0.2, 4, D", "CARRIER, 0.9, 5, D"})
    void shouldGiveTheQualityOfTheCorrections(Corrections corrections, double radiusM, int quality, char mode) {
        draft.corrections = corrections;
        draft.radiusM = radiusM;
        assertSays(",E," + quality + ",05,");
        assertSays(",,," + mode + "*");
        assertSays("$GNRMC,135957.350,A,");
    }

    @Property(seed = "8", tries = 300)
    void shouldSendOneEllipseOfWhichThreeTimesEnclosesTheDomain(@ForAll long seed) {
        Random random = new Random(seed);
        draft.headingDeg = random.nextDouble(360);
        draft.alongM = Math.pow(10, random.nextDouble(-1.5, 2));
        draft.acrossM = Math.pow(10, random.nextDouble(-1.5, 2));
        double longerM = Math.max(draft.alongM, draft.acrossM);
        draft.radiusM = longerM + random.nextDouble() * (Math.hypot(draft.alongM, draft.acrossM) - longerM);
        String[] gst = text(draft.record()).lines().toList().get(3).split("[,*]");
        double major = Double.parseDouble(gst[3]);
        double minor = Double.parseDouble(gst[4]);
        double north = Double.parseDouble(gst[6]);
        double east = Double.parseDouble(gst[7]);

        assertTrue(minor <= Math.min(north, east) && Math.max(north, east) <= major, String.join(",", gst));
        assertEquals(Math.hypot(major, minor), Math.hypot(north, east), 0.015);
        for (int deg = 0; deg < 360; deg++) {
            double offHeading = Math.toRadians(deg - draft.headingDeg);
            double edgeM = Math.min(
                    draft.radiusM,
                    Math.min(
                            draft.alongM / Math.abs(Math.cos(offHeading)),
                            draft.acrossM / Math.abs(Math.sin(offHeading))));
            double offAxis = Math.toRadians(deg - Double.parseDouble(gst[5]));
            assertTrue(edgeM * Math.hypot(Math.cos(offAxis) / major, Math.sin(offAxis) / minor) <= 3);
        }
    }

    @Test
    void shouldSendTheFreeRadiusOfADegradedPose() {
        draft.reason = "the map is not confirmed";
        draft.corrections = Corrections.CARRIER;
        draft.radiusM = 0.2;
        assertSays(",,2.51,2.51,0.00,2.51,2.51,");
        assertSays(",E,5,05,");
        draft.freeRadiusM = Double.NaN;
        assertSays(",,0.07,0.07,");
    }

    @Test
    void shouldLeaveOutTheAltitudesDeviationWithoutABound() {
        assertSays(",0.41*");
        draft.heightBoundM = Double.NaN;
        assertTrue(text(draft.record()).matches("(?s).*GST.*\\d,\\*..\r\n"));
    }

    @Test
    void shouldKeepToTheLengthOfASentence() {
        draft.point = new Geodetic(-89.9, -179.9, 8848.86);
        draft.speedMps = 100;
        draft.heightBoundM = 9999;
        draft.radiusM = Double.POSITIVE_INFINITY;
        draft.alongM = draft.radiusM;
        draft.acrossM = draft.radiusM;
        assertTrue(text(draft.record()).lines().allMatch(sentence -> sentence.length() + 2 <= 82));
    }

    private void assertSays(String part) {
        String text = text(draft.record());
        assertTrue(text.contains(part), text);
    }

    private static String text(PoseRecord record) {
        return TestRecords.text(new PoseNmea().encode(record));
    }
}
