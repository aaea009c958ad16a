package io.posebound.estimation.horizon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.gnss.ErrorModel;
import io.posebound.interval.Box;
import io.posebound.map.RoadMap;
import io.posebound.map.TestMaps;
import io.posebound.odometry.TrueDrive;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RoadConstraintTest {
    private final Trip eastwards =
            Trip.of(TrueDrive.of(10, t -> 10, t -> 0, Set.of(), new Random(1)), ErrorModel.Urban.DEFAULT, Vec3.ZERO, 0);
    private final Horizon horizon = eastwards.horizon(Trip.Errors.NONE);
    private final double[] state = eastwards.state(horizon);

    @Property(seed = "1", tries = 40)
    void shouldKeepATrueTrackAlongTheVeryEdgeOfAWrongMap(@ForAll long seed) {
        Random random = new Random(seed);
        Trip trip = Trip.random(ErrorModel.Urban.DEFAULT, random);
        Horizon past = trip.horizon(Trip.Errors.NONE);
        Assume.that(past != null);
        double[] truth = trip.state(past);
        Predicate<Box> road = contractor(trip, past, trip.road(random));

        for (int i = 0; i < 40; i++) {
            Box box = Boxes.around(truth, random);
            String before = box.toString();

            assertTrue(road.test(box) && box.contains(truth), () -> trip.drive() + ": " + before + " became " + box);
        }
    }

    @Test
    void shouldNarrowThePositionToTheStreet() {
        Box box = Boxes.at(state, 0, 0);
        box.set(State.NORTH, -10, 10);

        assertTrue(contractor(eastwards, horizon, street().build()).test(box));

        assertEquals(-3.5, box.lo(State.NORTH), 0.05);
        assertEquals(3.5, box.hi(State.NORTH), 0.05);
    }

    @Test
    void shouldNarrowTheHeadingByTheLengthOfTheTrack() {
        Box box = Boxes.at(state, 0, 0);
        box.set(State.YAW, -0.1, 0.1);

        assertTrue(contractor(eastwards, horizon, street().build()).test(box));

        assertEquals(2 * 3.5 / 100, box.width(State.YAW), 0.02);
    }

    @Test
    void shouldRejectTheStripBetweenTwoCarriageways() {
        Predicate<Box> road = contractor(
                eastwards, horizon, street().rectangle(-50, 150, 7, 13, 0).build());

        assertFalse(road.test(Boxes.at(state, 0, 5)));
        assertTrue(road.test(Boxes.at(state, 0, 7)));
    }

    @Test
    void shouldRejectAPlaceOnTheRoadWhosePastIsNot() {
        assertFalse(contractor(eastwards, horizon, street().build()).test(Boxes.at(state, -60, 0)));
    }

    private static TestMaps street() {
        return new TestMaps(0.5, 0.25).rectangle(-50, 150, -3, 3, 0);
    }

    private static Predicate<Box> contractor(Trip trip, Horizon past, RoadMap map) {
        Track track = Scenes.track(past, trip.settings());
        Placement placement = new Placement(track);
        int[] stations = Scenes.scene(track, Vec3.ZERO, trip.settings(), 1e-3).roadStations();
        RoadConstraint road = new RoadConstraint(stations, new Road(map), placement);
        return box -> {
            placement.set(box);
            return road.contract(box, new long[1]);
        };
    }
}
