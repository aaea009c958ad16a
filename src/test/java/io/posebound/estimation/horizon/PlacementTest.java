package io.posebound.estimation.horizon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.gnss.ErrorModel;
import io.posebound.interval.Box;
import io.posebound.odometry.Flaw;
import io.posebound.odometry.TrueDrive;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Covers what a placement reads too: {@link Track}, {@link BackwardPass} and {@link Pivot}. */
class PlacementTest {
    /**
     * For the trapezoids' own error, which the allowance for noise covers in a vehicle, but not in a flawless drive.
     */
    private static final double TOLERANCE_M = 0.005;

    private final Random random = new Random(1);

    @Property(seed = "1", tries = 150)
    void shouldEncloseEveryTruePastPlaceForAnyBoxThatHoldsTheTrueState(@ForAll long seed) {
        Random dice = new Random(seed);
        Trip trip = Trip.random(ErrorModel.Urban.DEFAULT, dice);
        Horizon horizon = trip.horizon(Trip.Errors.NONE);
        Assume.that(horizon != null);
        Track track = Scenes.track(horizon, trip.settings());
        double[] state = trip.state(horizon);

        assertEquals("", miss(trip, track, state, Boxes.at(state, 0, 0)));
        for (int i = 0; i < 10; i++) {
            assertEquals("", miss(trip, track, state, Boxes.around(state, dice)));
        }
    }

    @Property(seed = "2", tries = 60)
    void shouldBringTheHeadingAndTheBiasFromThePivotToThePresent(@ForAll long seed) {
        Random dice = new Random(seed);
        Trip trip = Trip.random(ErrorModel.Urban.DEFAULT, dice);
        Horizon horizon = trip.horizon(Trip.Errors.NONE);
        Assume.that(horizon != null);
        double[] present = trip.state(horizon);
        Box box = Boxes.around(present, dice);
        present[State.YAW] = trip.courseRad(horizon.timeS());
        present[State.BIAS] = trip.drive().biasRadS(horizon.timeS());

        Pivot.of(horizon).toPresent(box, 5.5);

        assertTrue(box.contains(present), () -> trip.drive() + ": " + present[State.YAW] + " outside " + box);
    }

    @Property(seed = "3", tries = 60)
    void shouldEncloseTheDirectionOfTravelAtTheEndsOfSteps(@ForAll long seed) {
        Random dice = new Random(seed);
        Trip trip = Trip.random(ErrorModel.Urban.DEFAULT, dice);
        Horizon horizon = trip.horizon(Trip.Errors.NONE);
        Assume.that(horizon != null);
        Track track = Scenes.track(horizon, trip.settings());
        Placement placement = new Placement(track);
        placement.set(Boxes.around(trip.state(horizon), dice));

        for (int i = 0; i < track.stations.size(); i++) {
            Station station = track.stations.get(i);
            placement.locate(i);
            double spreadRad = placement.turn();
            if (station.fix() == null) {
                assertEquals(trip.courseRad(station.timeS()), placement.yawRad, spreadRad + 1e-9, trip::toString);
            }
        }
    }

    @Test
    void shouldEncloseTheTrackThroughALongStopWithCreepAtItsEdges() {
        Set<Flaw> flaws = Set.of(Flaw.BIAS, Flaw.BIAS_WANDER, Flaw.THRESHOLD);
        TrueDrive drive = TrueDrive.of(
                100, t -> Math.abs(t - 50) < 37 ? 0 : Math.max(0.29, Math.abs(t - 50) - 40), t -> 0, flaws, random);
        Trip trip = Trip.of(drive, ErrorModel.Urban.DEFAULT, Vec3.ZERO, 0);
        Horizon horizon = trip.horizon(Trip.Errors.NONE);
        double[] state = trip.state(horizon);

        assertEquals("", miss(trip, Scenes.track(horizon, trip.settings()), state, Boxes.at(state, 0, 0)));
    }

    @Test
    void shouldEncloseAChangeOfDirectionThatTheSpeedReportsLate() {
        TrueDrive drive =
                TrueDrive.of(3, t -> Math.max(-4, Math.min(4, 8 * t - 12)), t -> 0, Set.of(Flaw.SPEED_LAG), random);
        Trip trip = Trip.of(drive, ErrorModel.Urban.DEFAULT, Vec3.ZERO, 0);
        Horizon horizon = trip.horizon(Trip.Errors.NONE);
        double[] state = trip.state(horizon);

        assertEquals("", miss(trip, Scenes.track(horizon, trip.settings()), state, Boxes.at(state, 0, 0)));
    }

    @Test
    void shouldEncloseTheTrackFromEveryCornerOfABoxWhereItsErrorsMultiply() {
        Trip trip = Trip.of(TrueDrive.of(5, t -> 25, t -> 0, Set.of(), random), ErrorModel.Urban.DEFAULT, Vec3.ZERO, 0);
        Horizon horizon = trip.horizon(Trip.Errors.NONE);
        Track track = Scenes.track(horizon, trip.settings());
        double[] state = trip.state(horizon);

        for (int corner = 0; corner < 16; corner++) {
            Box box = Boxes.at(state, 0, 0);
            for (int axis = State.YAW; axis <= State.GYRO_SCALE; axis++) {
                double width = axis == State.SCALE ? 0.1 : axis == State.BIAS ? 0.002 : 0.02;
                double lo = state[axis] - width * (corner >> (axis - State.YAW) & 1);
                box.set(axis, lo, lo + width);
            }

            assertEquals("", miss(trip, track, state, box));
        }
    }

    @Test
    void shouldMissThroughNoiseNoMoreOftenThanItsRisk() {
        int misses = 0;
        for (int trial = 0; trial < 100; trial++) {
            TrueDrive drive = TrueDrive.of(20, t -> 12, t -> t > 12 ? 0.01 : 0, Set.of(Flaw.NOISE), random);
            Trip trip = Trip.of(drive, ErrorModel.Urban.DEFAULT, Vec3.ZERO, 0);
            Horizon horizon = trip.horizon(Trip.Errors.NONE);
            double[] state = trip.state(horizon);
            Track track = Scenes.track(horizon, trip.settings(), 0.05);
            misses += miss(trip, track, state, Boxes.at(state, 0, 0)).isEmpty() ? 0 : 1;
        }

        assertTrue(misses <= 5, misses + " of 100");
    }

    @Test
    void shouldPlaceAWindingTrackToAFewMetresOnceBiasAndScalesAreKnown() {
        Set<Flaw> flaws = Set.of(Flaw.BIAS, Flaw.SCALE, Flaw.GYRO_SCALE, Flaw.SIDE_SLIP, Flaw.NOISE);
        TrueDrive drive = TrueDrive.of(30, t -> 10, t -> 0.1 * Math.sin(t / 3), flaws, random);
        Trip trip = Trip.of(drive, ErrorModel.Urban.DEFAULT, new Vec3(1, 0, 1), 0);
        Horizon horizon = trip.horizon(Trip.Errors.NONE);
        Track track = Scenes.track(horizon, trip.settings());
        Placement placement = new Placement(track);
        placement.set(trip.state(horizon));

        for (int station = 0; station < track.stations.size(); station++) {
            placement.locate(station);
            Vec3 truth = trip.place(track.stations.get(station));
            assertTrue(Math.hypot(truth.x() - placement.east, truth.y() - placement.north) < 0.5);
            assertTrue(placement.reachM < 5, "reach " + placement.reachM);
        }
    }

    /** Describes the first true place that is outside one of its enclosures; empty when there is none. */
    private static String miss(Trip trip, Track track, double[] state, Box box) {
        Placement placement = new Placement(track);
        placement.set(box);
        Region region = new Region();
        for (int station = 0; station < track.stations.size(); station++) {
            Vec3 truth = trip.place(track.stations.get(station));
            placement.locate(station);
            double e = truth.x() - placement.east;
            double n = truth.y() - placement.north;
            placement.enclose(region);
            double excessM = Math.max(Math.abs(e), Math.abs(n)) - placement.reachM;
            excessM = Math.max(excessM, Math.abs(e * region.cos + n * region.sin) - region.alongM);
            excessM = Math.max(excessM, Math.abs(n * region.cos - e * region.sin) - region.acrossM);
            for (double angle = 0; angle < Math.PI; angle += 0.4) {
                excessM = Math.max(excessM, pastTheRemainderM(placement, state, e, n, angle));
            }
            if (!(excessM <= TOLERANCE_M)) {
                Station at = track.stations.get(station);
                return trip.drive() + ": " + excessM + " m outside at " + at.timeS() + " s, " + at.behindM()
                        + " m behind, " + (at.fix() == null ? "road" : "fix") + ", for " + box;
            }
        }
        return "";
    }

    /** The contractors rely on more than the spread: what the gains do not explain must fit in the remainder. */
    private static double pastTheRemainderM(Placement placement, double[] state, double e, double n, double angle) {
        double remainderM = placement.spread(Math.cos(angle), Math.sin(angle));
        double offsetM = e * Math.cos(angle) + n * Math.sin(angle);
        for (int axis = 0; axis < State.DIMENSIONS; axis++) {
            offsetM -= placement.gain[axis] * (state[axis] - placement.middle[axis]);
            remainderM -= Math.abs(placement.gain[axis]) * placement.half[axis];
        }
        return Math.abs(offsetM) - remainderM;
    }
}
