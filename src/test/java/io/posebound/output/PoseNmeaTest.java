package io.posebound.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.output.TestRecords.Draft;
import io.posebound.pipeline.PoseRecord;
import org.junit.jupiter.api.Test;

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
    }

    @Test
    void shouldKeepToTheLengthOfASentence() {
        draft.point = new Geodetic(-89.9, -179.9, 8848.86);
        draft.speedMps = 100;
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
