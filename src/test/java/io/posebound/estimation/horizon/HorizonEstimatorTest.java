package io.posebound.estimation.horizon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.Estimate;
import io.posebound.estimation.Status;
import io.posebound.estimation.horizon.monitor.Cause;
import io.posebound.geo.Vec3;
import io.posebound.odometry.Flaw;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.TrueDrive;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each arrow of the state machine. */
class HorizonEstimatorTest {
    @Property(seed = "1", tries = 12)
    void shouldHoldTheTruthWhateverTheDriveAndTheSensors(@ForAll long seed) {
        Random random = new Random(seed);
        Set<Flaw> flaws = Flaw.some(random);
        Trip trip = new Trip(TrueDrive.random(20, flaws, random), random);
        double[] biasesM = random.doubles(Trip.SATELLITES, -1.5, 1.5).toArray();
        double faultM = random.nextDouble(-60, 60);
        trip.rangeErrors = (satellite, timeS) -> biasesM[satellite] + (satellite == 3 ? faultM : 0);

        List<Trip.Step> found = trip.run().stream()
                .filter(step -> step.estimate() instanceof Estimate.Found)
                .toList();

        assertTrue(found.size() >= 15, trip.drive + ": " + found.size());
        found.forEach(step -> assertTrue(trip.holds(step), trip.drive + " at " + step.timeS() + ": " + step.reason()));
    }

    @Test
    void shouldTrackAndNameAShortRange() {
        Trip trip = Trip.slalom(25);
        trip.rangeErrors = (satellite, timeS) -> satellite == 2 && timeS > 8 ? -30 : 0;

        List<Trip.Step> steps = trip.run();

        assertEquals(List.of("Tracking"), states(steps));
        assertTrue(steps.stream().allMatch(trip::holds));
        assertTrue(last(steps).radiusM() < 8, last(steps).radiusM() + " m");
        assertEquals(List.of("G03"), last(steps).found().evidence().faulty());
    }

    @Test
    void shouldCoverBothAccountsOfAJumpAndGoOnWhenItEnds() {
        Trip trip = Trip.slalom(35);
        trip.spoofedByM = timeS -> timeS > 15 && timeS < 23 ? new Vec3(60, 0, 0) : Vec3.ZERO;

        List<Trip.Step> steps = trip.run();

        assertEquals(List.of("Tracking", "Disputed", "Tracking"), states(steps));
        assertTrue(steps.stream().allMatch(trip::holds));
        assertEquals(2, at(steps, 20).found().evidence().hypotheses());
        assertEquals(Cause.JUMP.text(), at(steps, 20).reason());
    }

    @Test
    void shouldBelieveRangesThatKeepToAnotherPlace() {
        Trip trip = Trip.slalom(45);
        trip.spoofedByM = timeS -> timeS < 10 ? new Vec3(60, 0, 0) : Vec3.ZERO;

        List<Trip.Step> steps = trip.run();

        assertEquals(List.of("Tracking", "Disputed", "Tracking"), states(steps));
        assertTrue(steps.stream().filter(step -> step.timeS() > 13).allMatch(trip::holds));
        assertTrue(last(steps).radiusM() < 10, last(steps).radiusM() + " m");
    }

    @Test
    void shouldNeverFollowASlowSpoofer() {
        Trip trip = Trip.slalom(90);
        // It pauses once it is far off, so that the ranges alone contradict the odometry for a while.
        trip.spoofedByM = timeS -> new Vec3(Math.max(0, Math.min(timeS, 70) - 20), 0, 0);

        List<Trip.Step> steps = trip.run();

        assertEquals(List.of("Tracking", "Disputed"), states(steps));
        assertTrue(steps.stream().allMatch(trip::holds));
    }

    @Test
    void shouldHaltOnAYawRateOfTheWrongSignAndStartWhenItIsMended() {
        Trip trip = Trip.slalom(45);
        trip.readings = s -> s.timeS() > 20 ? s : new MotionSample(s.timeS(), s.speedMps(), -s.yawRateRadS(), 0, true);

        List<Trip.Step> steps = trip.run();

        assertEquals(Cause.YAW_SIGN.text(), at(steps, 19).reason());
        assertInstanceOf(State.Halted.class, at(steps, 19).state());
        assertTrue(
                states(steps).containsAll(List.of("Starting", "Tracking")),
                states(steps).toString());
        assertTrue(trip.holds(last(steps)));
    }

    @Test
    void shouldHaltAndTellTheLagWhenTheStampsAreLate() {
        Trip trip = Trip.slalom(20);
        trip.readings = s -> new MotionSample(s.timeS() + 1.5, s.speedMps(), s.yawRateRadS(), 0, true);

        Trip.Step last = last(trip.run());

        assertInstanceOf(State.Halted.class, last.state());
        assertTrue(last.reason().matches("the clocks disagree.*\\+1\\.[3-7] s"), last.reason());
    }

    @Test
    void shouldWidenAtRestWithoutSkyAndExpire() {
        Random random = new Random(1);
        Trip trip = new Trip(TrueDrive.of(920, t -> 0, t -> 0, Set.of(Flaw.THRESHOLD), random), random);
        trip.sky = timeS -> timeS < 2;
        trip.solved = timeS -> timeS < 35 || timeS > 910;

        List<Trip.Step> steps = trip.run();

        assertEquals("", at(steps, 15).reason());
        assertTrue(
                at(steps, 30).reason().contains("ferry") && at(steps, 30).radiusM() > 1000,
                at(steps, 30).reason());
        assertEquals(
                new Estimate.Absent(last(steps).timeS(), Status.FAULT, "no ranges for 15 minutes"),
                last(steps).estimate());
    }

    static Trip.Step last(List<Trip.Step> steps) {
        return steps.get(steps.size() - 1);
    }

    static Trip.Step at(List<Trip.Step> steps, double timeS) {
        return steps.stream().filter(step -> step.timeS() >= timeS).findFirst().orElseThrow();
    }

    /** Without repeats. */
    private static List<String> states(List<Trip.Step> steps) {
        List<String> names = new ArrayList<>();
        for (Trip.Step step : steps) {
            String name = step.state().getClass().getSimpleName();
            if (names.isEmpty() || !names.get(names.size() - 1).equals(name)) {
                names.add(name);
            }
        }
        return names;
    }
}
