package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.HorizonEstimatorTest.at;
import static io.posebound.estimation.horizon.HorizonEstimatorTest.last;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.Corrections;
import io.posebound.geo.Vec3;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A base station's corrections, through the whole estimator. */
class CorrectionsTest {
    private final Trip trip = Trip.slalom(20);

    @Test
    void shouldReachTheLaneThroughSlipsAndAReflectedPhase() {
        trip.baseOffM = Vec3.ZERO;
        trip.phaseErrors = (satellite, timeS) -> satellite == 4 ? 0.07 : satellite == 8 && timeS > 10 ? 0.1903 : 0;

        List<Trip.Step> steps = trip.run();

        assertTrue(steps.stream().allMatch(trip::holds));
        assertEquals(Corrections.CARRIER, at(steps, 11).found().basis().corrections());
        assertTrue(last(steps).radiusM() < 0.3, last(steps).radiusM() + " m");
    }

    @Test
    void shouldFallBackToTheRangesWhenThePhasesMeanNothing() {
        trip.baseOffM = Vec3.ZERO;
        trip.phaseErrors = (satellite, timeS) -> new Random(31L * satellite * satellite * satellite).nextGaussian();

        List<Trip.Step> steps = trip.run();

        assertTrue(steps.stream()
                .allMatch(step -> trip.holds(step) && step.found().basis().corrections() == Corrections.CODE));
    }

    @Test
    void shouldNameABaseThatStatesAWrongPosition() {
        trip.baseOffM = new Vec3(0, 20, 0);

        List<Trip.Step> steps = trip.run();

        assertTrue(steps.stream()
                .allMatch(step -> trip.holds(step) && step.found().basis().corrections() == Corrections.NONE));
        assertTrue(
                last(steps).reason().contains("base 7 states a position 20 m from"),
                last(steps).reason());
    }
}
