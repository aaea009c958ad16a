package io.posebound.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.Status;
import io.posebound.geo.GpsTime;
import io.posebound.gnss.GnssMessage;
import io.posebound.pipeline.HealthRecord.LinkState;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
    private static final GpsTime START = GpsTime.of(2300, 604_798);

    private final FixedMethod method = new FixedMethod();
    private final List<PoseRecord> records = new ArrayList<>();
    private TestVehicle vehicle;
    private Replay replay;

    @BeforeEach
    void start(@TempDir Path folder) {
        vehicle = new TestVehicle(folder);
        replay = new Replay(vehicle.setup(20), method.model(vehicle), false, records::add);
    }

    /** Frames at 50 Hz and epochs at 5 Hz, from one whole second up to another. */
    private void drive(int fromS, int toS, boolean frames, GpsTime start) {
        for (int i = 50 * fromS; i < 50 * toS; i++) {
            if (frames) {
                replay.frames(List.of(TestVehicle.frame(i)), i / 50.0);
            }
            if (start != null && i % 10 == 0) {
                replay.message(new GnssMessage.Measurements(start.plusSeconds(i / 50.0), List.of()), i / 50.0);
            }
        }
    }

    private PoseRecord last() {
        return records.get(records.size() - 1);
    }

    @Test
    void shouldStampTwentyRecordsASecondInGpsTimeAcrossAWeeksEnd() {
        drive(0, 4, true, START);
        assertEquals(80, records.size());
        for (int i = 0; i < records.size(); i++) {
            assertEquals(i, records.get(i).seq());
            assertEquals(START.plusSeconds(i / 20.0), records.get(i).time());
        }
        assertEquals(18, last().leapSeconds());
    }

    @Test
    void shouldSolveEveryEightMetresAndHoldEachResultBackByTheModelledDelay() {
        drive(0, 4, true, START);
        assertEquals(5, method.solvedAtS.size());
        assertEquals(3.2, method.solvedAtS.get(4), 1e-9);
        assertEquals(Status.STARTING, records.get(1).pose().status());
        assertEquals(Status.OK, records.get(2).pose().status());
        assertEquals(0.85, records.get(17).pose().domain().fixAgeS(), 1e-9);
        assertEquals(0.1, records.get(18).pose().domain().fixAgeS(), 1e-9);
    }

    @Test
    void shouldMakeARecordForEachSampleOnRequest() {
        replay = new Replay(vehicle.setup(Pace.EACH_SAMPLE), method.model(vehicle), false, records::add);
        drive(0, 2, true, START);
        assertEquals(100, records.size());
        assertEquals(START.plusSeconds(1.98), last().time());
    }

    @Test
    void shouldSkipAnEpochThatHasWaitedTooLong() {
        drive(0, 1, true, START);
        drive(1, 5, true, null);
        replay.message(new GnssMessage.Measurements(START.plusSeconds(2), List.of()), 2);
        replay.message(new GnssMessage.Measurements(START.plusSeconds(4), List.of()), 4);
        assertEquals(1, replay.finish().counters().get("gnss_epochs_dropped"));
    }

    @Test
    void shouldWidenThenWithdrawWithoutOdometryAndSayWhy() {
        drive(0, 2, true, START);
        double radiusM = last().pose().domain().radiusM();
        drive(2, 3, false, START);
        assertTrue(last().pose().domain().radiusM() > radiusM + 1);
        drive(3, 8, false, START);
        assertEquals(Status.FAULT, last().pose().status());
        assertTrue(
                last().pose().reason().contains("no CAN frame"), last().pose().reason());
        assertEquals(LinkState.SILENT, replay.finish().can().state());
    }

    @Test
    void shouldNameASilentReceiverAndClaimNothingWithoutTheTime() {
        drive(0, 5, true, null);
        assertEquals(Status.STARTING, records.get(20).pose().status());
        assertEquals(Status.FAULT, last().pose().status());
        assertEquals("no SBF block from the GNSS receiver", last().pose().reason());
        assertTrue(records.stream()
                .allMatch(record -> record.time() == null && record.pose().domain() == null));
    }

    @Test
    void shouldDiscardHistoryAndAResultUnderWayAtATimeStep() {
        drive(0, 2, true, START);
        replay.frames(List.of(TestVehicle.frame(0)), 2.4);
        replay.frames(List.of(TestVehicle.frame(1)), 2.46);
        replay.message(new GnssMessage.Measurements(START.plusSeconds(-97.54), List.of()), 2.46);
        int stepped = records.size();
        drive(3, 5, true, START.plusSeconds(-100));

        assertTrue(records.subList(stepped, 61).stream()
                .allMatch(record -> record.pose().domain() == null));
        assertTrue(records.get(stepped).pose().reason().startsWith("restarted after a step of the receiver's time"));
        assertEquals(Status.OK, last().pose().status());
        assertEquals(FixedMethod.LEARNT, method.hints.get(1));
        assertEquals(1, replay.finish().counters().get("restarts"));
    }

    @ParameterizedTest
    @CsvSource({"true, false, spoofing", "false, true, jamming", "true, true, spoofing and jamming"})
    void shouldReportTheReceiversFlagsWhileTheyLast(boolean spoofed, boolean jammed, String words) {
        drive(0, 3, true, START);
        GnssMessage flags = new GnssMessage.Interference(spoofed, jammed ? List.of(1575.42e6) : List.of());
        replay.message(flags, 3);
        drive(3, 5, true, START);
        assertEquals(Status.DEGRADED, last().pose().status());
        assertEquals("the receiver reports " + words, last().pose().reason());
        assertEquals(flags, replay.finish().interference());
        replay.message(new GnssMessage.Interference(false, List.of()), 5);
        drive(5, 6, true, START);
        assertEquals(Status.OK, last().pose().status());
    }
}
