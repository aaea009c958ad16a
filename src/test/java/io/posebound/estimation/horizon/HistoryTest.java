package io.posebound.estimation.horizon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.gnss.ErrorModel;
import io.posebound.odometry.Flaw;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.MotionStep;
import io.posebound.odometry.Standstills;
import io.posebound.odometry.TrueDrive;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class HistoryTest {
    private static final double BIAS_RAD_S = 0.004;

    /** Only for its settings and its sky: the history looks at no range's value. */
    private final Trip trip = Trip.of(
            TrueDrive.of(1, t -> 0, t -> 0, Set.of(Flaw.BIAS, Flaw.NOISE, Flaw.THRESHOLD), new Random(1)),
            ErrorModel.Urban.DEFAULT,
            Vec3.ZERO,
            0);

    private final History history = new History(trip.settings());
    private int tick;

    @Test
    void shouldHaveNothingToSolveUntilAFixHasOdometry() {
        assertNull(history.snapshot());
        history.addFix(fix(3.5));
        go(2, 10, false);
        assertNull(history.snapshot());

        go(2, 10, false);

        assertEquals(List.of(3.5), times(history.snapshot()));
    }

    @Test
    void shouldTakeFixesLateOutOfOrderAndTwice() {
        go(10, 10, false);

        List.of(8.5, 2.5, 9.5, 5.5, 2.5, -4.0).forEach(timeS -> history.addFix(fix(timeS)));

        assertEquals(List.of(2.5, 5.5, 8.5, 9.5), times(history.snapshot()));
    }

    @Test
    void shouldKeepTheRichestEpochOfAPlaceAndTheNewest() {
        go(3, 1, false);

        history.addFix(trip.fix(0.5, Trip.Errors.NONE, 4));
        history.addFix(fix(1.5));
        history.addFix(trip.fix(2.0, Trip.Errors.NONE, 5));
        history.addFix(trip.fix(2.5, Trip.Errors.NONE, 3));

        assertEquals(List.of(1.5, 2.5), times(history.snapshot()));
    }

    @Test
    void shouldForgetNothingInAStopOfAnHourAndLearnTheBiasFromIt() {
        go(30, 10, true);
        Horizon before = history.snapshot();

        go(3600, 0, true);

        Horizon after = history.snapshot();
        assertTrue(times(after).containsAll(times(before).subList(0, 29)));
        assertTrue(after.fixes().size() <= 32
                && after.steps().size() < before.steps().size() + 50);
        assertEquals(3629.5, after.newest().timeS(), 0.5);
        Standstills.Reading reading = after.standstills().get(0);
        assertEquals(BIAS_RAD_S, reading.turnRad() / (reading.endS() - reading.startS()), 1e-9);
    }

    @Test
    void shouldNotLearnTheBiasFromTheEdgesOfAStop() {
        go(5, 10, true);
        go(20, 0, true);
        go(5, 10, true);

        List<Standstills.Reading> readings = history.snapshot().standstills();

        assertEquals(1, readings.size());
        assertTrue(readings.get(0).startS() > 5 + 2 && readings.get(0).endS() < 25 - 2);
    }

    @Test
    void shouldGiveAFixInTheMiddleOfAStopItsStationInAnyPartOfTheHorizon() {
        go(5, 10, true);
        go(20, 0, true);
        go(20, 0, false);

        Horizon part = history.snapshot().since(20);

        assertEquals(
                1,
                Station.of(part).stream()
                        .filter(station -> station.fix() != null)
                        .count());
    }

    @Test
    void shouldForgetByDistance() {
        go(300, 20, true);
        Horizon early = history.snapshot();

        go(600, 20, true);

        Horizon late = history.snapshot();
        assertEquals(early.steps().size(), late.steps().size(), 10);
        assertEquals(early.fixes().size(), late.fixes().size(), 1);
        assertTrue(late.pathM() < 2000
                && late.fixes().get(0).timeS() >= late.steps().get(0).startS());
    }

    @Test
    void shouldKeepTheLastFixesThroughATunnelButNotForEver() {
        go(30, 20, true);
        go(300, 20, false);
        Horizon inside = history.snapshot();
        assertEquals(29.5, inside.newest().timeS(), 0.5);
        assertTrue(inside.fixes().size() > 10
                && inside.fixes().get(0).timeS() >= inside.steps().get(0).startS());

        go(3000, 20, false);
        assertNull(history.snapshot());

        go(2, 20, true);
        assertTrue(history.snapshot().steps().size() < 5000);
    }

    @Test
    void shouldHoldFewFixesWhileTheOdometryIsSilent() {
        for (int second = 0; second < 500; second++) {
            history.addFix(fix(second + 0.5));
        }

        go(400, 10, false);

        assertNull(history.snapshot());
    }

    @Test
    void shouldResolveAnUnsignedSpeedOnlyBackToWhereItWasSlow() {
        TrueDrive drive = TrueDrive.of(16, t -> t - 4, t -> 0, Set.of(Flaw.UNKNOWN_SIGN), new Random(1));

        Horizon horizon = Trip.of(drive, ErrorModel.Urban.DEFAULT, Vec3.ZERO, 0).horizon(Trip.Errors.NONE);

        for (MotionStep step : horizon.steps()) {
            assertTrue(step.ambiguous() ? step.startS() < 7 : step.startS() > 4, step.toString());
        }
    }

    /** Samples at 10 Hz, with a fix each second or without. */
    private void go(int seconds, double speedMps, boolean sky) {
        for (int end = tick + 10 * seconds; tick < end; tick++) {
            history.addSample(new MotionSample(tick / 10.0, speedMps, BIAS_RAD_S, 0, true));
            if (sky && tick % 10 == 5) {
                history.addFix(fix(tick / 10.0));
            }
        }
    }

    private Fix fix(double timeS) {
        return trip.fix(timeS, Trip.Errors.NONE);
    }

    private static List<Double> times(Horizon horizon) {
        return horizon.fixes().stream().map(Fix::timeS).toList();
    }
}
