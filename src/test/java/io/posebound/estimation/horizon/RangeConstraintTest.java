package io.posebound.estimation.horizon;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.gnss.ErrorModel;
import io.posebound.interval.Box;
import io.posebound.map.Slabs;
import io.posebound.odometry.TrueDrive;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RangeConstraintTest {
    private static final List<ErrorModel> MODELS = List.of(ErrorModel.Urban.DEFAULT, ErrorModel.Gaussian.PAPER);

    /** For the trapezoids' own error; far below the weight of one fault. */
    private static final double TOLERANCE = 0.005;

    private final TrueDrive straight = TrueDrive.of(20, t -> 10, t -> 0, Set.of(), new Random(1));

    @Property(seed = "1", tries = 60)
    void shouldKeepTheTruthWhenNoMoreIsAllowedThanItNeeds(@ForAll long seed) {
        Random random = new Random(seed);
        Trip trip = Trip.random(MODELS.get(random.nextInt(2)), random);
        Horizon horizon = trip.horizon((satellite, timeS) -> 3 * random.nextGaussian());
        Assume.that(horizon != null);
        Vec3 near = new Vec3(random.nextInt(2) * 20_000, 0, 0);
        Scene scene = Scenes.scene(Scenes.track(horizon, trip.settings()), near, trip.settings(), 1e-3);
        double[][] needed = Arrays.stream(Sums.along(trip, scene, Vec3.ZERO))
                .map(sums -> Arrays.stream(sums).map(sum -> sum + TOLERANCE).toArray())
                .toArray(double[][]::new);
        Placement placement = new Placement(scene.track());
        RangeConstraint ranges =
                Scenes.ranges(scene, random.nextBoolean() ? null : new Slabs(trip.road(random)), placement);
        double[] truth = trip.state(horizon);

        for (int i = 0; i < 20; i++) {
            Box box = Boxes.around(truth, random);
            placement.set(box);

            assertTrue(ranges.holds(box, needed) && box.contains(truth), () -> trip + ": " + box);
        }
    }

    @Test
    void shouldRejectAWrongPlaceAtEveryHeight() {
        for (ErrorModel model : MODELS) {
            Trip trip = Trip.of(straight, model, Vec3.ZERO, 0);
            Horizon horizon = trip.horizon(Trip.Errors.NONE);
            Scene scene = Scenes.scene(Scenes.track(horizon, trip.settings()), Vec3.ZERO, trip.settings(), 1e-3);
            Placement placement = new Placement(scene.track());
            RangeConstraint ranges = Scenes.ranges(scene, null, placement);
            Box box = Boxes.at(trip.state(horizon), 40, 0);
            box.set(State.UP, -50, 50);
            placement.set(box);

            assertFalse(ranges.holds(box, ranges.allowedAbout(null)), model.toString());
        }
    }

    @Test
    void shouldNeverAllowLessThanTheBudgetWhateverSeemsBest() {
        for (ErrorModel model : MODELS) {
            Trip trip = Trip.of(straight, model, Vec3.ZERO, 0);
            Horizon horizon = trip.horizon(Trip.Errors.NONE);
            Scene scene = Scenes.scene(Scenes.track(horizon, trip.settings()), Vec3.ZERO, trip.settings(), 1e-3);
            Placement placement = new Placement(scene.track());
            for (double eastM : new double[] {0, -8, 500}) {
                Box best = Boxes.at(trip.state(horizon), eastM, 0);
                placement.set(best);
                double[][] allowed = Scenes.ranges(scene, null, placement).allowedAbout(best);
                for (int stretch = 0; stretch < allowed.length; stretch++) {
                    for (int test = 0; test < allowed[stretch].length; test++) {
                        assertTrue(allowed[stretch][test] >= scene.misfit().budget(stretch, test));
                    }
                }
            }
        }
    }
}
