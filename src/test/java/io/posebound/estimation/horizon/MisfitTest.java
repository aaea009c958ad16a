package io.posebound.estimation.horizon;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.RangeError;
import io.posebound.odometry.TrueDrive;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Draws errors from the worst that each model admits, and counts how often the true track is over a budget. */
class MisfitTest {
    private static final double RISK = 0.05;
    private static final int TRIALS = 300;
    private static final double SPEED_MPS = 7.5;

    /** Of a Gaussian error's variance, as {@link MeanOffsets} allows. */
    private static final double SLOW_SHARE = 0.4;

    private final Random random = new Random(1);

    @Test
    void shouldCountTooManyFaultsNoMoreOftenThanTheRisk() {
        for (int seconds : new int[] {1, 6, 30}) {
            Trip trip = trip(seconds, ErrorModel.Urban.DEFAULT);

            double rate = rate(trip, () -> urbanErrors(trip), Vec3.ZERO, TRIALS);

            assertTrue(rate <= RISK, rate + " over " + seconds + " s");
        }
    }

    @Test
    void shouldFindTooLargeAnOffsetSometimesButNoMoreOftenThanTheRisk() {
        for (int seconds : new int[] {1, 30}) {
            double rate = rate(trip(seconds, ErrorModel.Gaussian.PAPER), this::gaussianErrors, Vec3.ZERO, TRIALS);

            assertTrue(rate > 0 && rate <= RISK, rate + " over " + seconds + " s");
        }
    }

    @Test
    void shouldCountTooManyFaultsFarFromTheTruth() {
        Trip trip = trip(30, ErrorModel.Urban.DEFAULT);
        for (Vec3 offsetM : List.of(new Vec3(20, 0, 0), new Vec3(0, -20, 0), new Vec3(-15, 15, 0))) {
            assertTrue(rate(trip, () -> urbanErrors(trip), offsetM, 10) == 1, offsetM.toString());
        }
    }

    @Test
    void shouldFindTooLargeAnOffsetAFewMetresFromTheTruth() {
        Trip trip = trip(30, ErrorModel.Gaussian.PAPER);
        for (Vec3 offsetM : List.of(new Vec3(4, 0, 0), new Vec3(0, -4, 0), new Vec3(-3, 3, 0))) {
            assertTrue(rate(trip, this::gaussianErrors, offsetM, 10) == 1, offsetM.toString());
        }
    }

    @Test
    void shouldKeepTheTruthWhenTheRangesAreMadeLinearFarAway() {
        for (ErrorModel model : List.of(ErrorModel.Urban.DEFAULT, ErrorModel.Gaussian.PAPER)) {
            Trip trip = trip(30, model);
            Track track = Scenes.track(trip.horizon(Trip.Errors.NONE), trip.settings());
            Scene scene = Scenes.scene(track, new Vec3(70_000, -70_000, 0), trip.settings(), RISK);

            assertFalse(Sums.exceedABudget(trip, scene, Vec3.ZERO));
        }
    }

    private Trip trip(double seconds, ErrorModel model) {
        return Trip.of(TrueDrive.of(seconds, t -> SPEED_MPS, t -> 0.05, Set.of(), random), model, Vec3.ZERO, 0);
    }

    private static double rate(Trip trip, Supplier<Trip.Errors> errors, Vec3 offsetM, int trials) {
        int exceeded = 0;
        for (int trial = 0; trial < trials; trial++) {
            Track track = Scenes.track(trip.horizon(errors.get()), trip.settings());
            exceeded +=
                    Sums.exceedABudget(trip, Scenes.scene(track, Vec3.ZERO, trip.settings(), RISK), offsetM) ? 1 : 0;
        }
        return (double) exceeded / trials;
    }

    /** One satellite of each constellation is short and the rest are long; within a stretch, faults come together. */
    private Trip.Errors urbanErrors(Trip trip) {
        int epochsAStretch = (int) Math.ceil(Sightings.STRETCH_M / SPEED_MPS);
        int shortOne = random.nextInt(4);
        Map<Integer, Double> draws = new HashMap<>();
        return (satellite, timeS) -> {
            RangeError error = trip.settings().errorModel().errorOf(Trip.range(satellite, 0));
            int stretch = (int) (trip.drive().endS() - timeS) / epochsAStretch;
            double draw = draws.computeIfAbsent(stretch * Trip.SATELLITES + satellite, key -> random.nextDouble());
            return (satellite % 6 == shortOne ? -1 : 1) * error.biasM()
                    + error.sigmaM() * random.nextGaussian()
                    + (draw < error.faultProbability() ? 100 : 0);
        };
    }

    /** The slow part lasts the whole horizon, and the biases all push one way. */
    private Trip.Errors gaussianErrors() {
        double[] slow = new double[Trip.SATELLITES];
        double towardsRad = random.nextDouble(2 * Math.PI);
        for (int i = 0; i < slow.length; i++) {
            slow[i] = Math.sqrt(SLOW_SHARE) * random.nextGaussian()
                    + Math.copySign(Trip.UNMODELLED_M, Math.cos(Trip.azimuthRad(i) - towardsRad));
        }
        return (satellite, timeS) -> slow[satellite] + Math.sqrt(1 - SLOW_SHARE) * random.nextGaussian();
    }
}
