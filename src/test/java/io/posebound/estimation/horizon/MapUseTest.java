package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.HorizonEstimatorTest.at;
import static io.posebound.estimation.horizon.HorizonEstimatorTest.last;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.Estimate;
import io.posebound.interval.Cover;
import io.posebound.odometry.Flaw;
import io.posebound.odometry.TrueDrive;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The map narrows a domain only while the ranges confirm it, and never removes a track that is on it. */
class MapUseTest {
    @Property(seed = "1", tries = 6)
    void shouldKeepATrackAtTheVeryEdgeOfTheRoad(@ForAll long seed) {
        Random random = new Random(seed);
        double rateRadS = random.nextDouble(-0.3, 0.3);
        Trip trip = new Trip(
                TrueDrive.of(
                        20, t -> 9, t -> rateRadS * Math.sin(t / 3), Set.of(Flaw.BIAS, Flaw.SCALE, Flaw.NOISE), random),
                random);
        double[] biasesM = random.doubles(Trip.SATELLITES, -2, 2).toArray();
        trip.rangeErrors = (satellite, timeS) -> biasesM[satellite];
        trip.map = trip.road(0, random.nextBoolean() ? 5 : -5);

        assertTrue(trip.run().stream().allMatch(trip::holds));
    }

    @Test
    void shouldNarrowTheDomainAndKeepAFreeRadius() {
        Trip trip = Trip.slalom(20);
        trip.map = trip.road(-2, 2);

        Trip.Step last = last(trip.run());

        assertEquals("", last.reason());
        assertTrue(
                last.found().basis().free().radiusM() > 4, last.found().basis().toString());
        assertTrue(Cover.hull(last.found().boxes()).width(2) < 3);
    }

    @Test
    void shouldDoWithoutAMapThatTheRangesContradict() {
        Trip trip = Trip.slalom(20);
        trip.map = trip.road(10, 16);

        List<Trip.Step> steps = trip.run();

        assertTrue(steps.stream().allMatch(trip::holds));
        assertTrue(
                at(steps, 15).reason().startsWith("off the map"), at(steps, 15).reason());
        assertEquals(Estimate.Free.SAME, last(steps).found().basis().free());
    }
}
