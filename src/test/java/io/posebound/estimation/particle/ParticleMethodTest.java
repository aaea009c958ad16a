package io.posebound.estimation.particle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.Estimate;
import io.posebound.estimation.Settings;
import io.posebound.estimation.Status;
import io.posebound.estimation.TimedEpoch;
import io.posebound.estimation.paper.CornerDrive;
import io.posebound.geo.Vec3;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.RangeEpoch;
import io.posebound.map.RoadMap;
import io.posebound.map.TestMaps;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class ParticleMethodTest {
    private static final Settings GAUSSIAN = CornerDrive.settings(ErrorModel.Gaussian.PAPER, 1);

    @Test
    void shouldFollowTheDriveThroughAnOutage() {
        Estimate last = run(CornerDrive.MAP, 14, t -> t < 9 ? 5 : 2, 0).get(13);
        assertTrue(CornerDrive.errorM(last) < 2);
        assertTrue(CornerDrive.holdsTruth(last));
    }

    @Test
    void shouldRunWithoutAMapAndRepeatItself() {
        Estimate.Found first = (Estimate.Found) run(null, 6, t -> 8, 0).get(5);
        assertTrue(CornerDrive.errorM(first) < 2);
        assertEquals(first.point(), ((Estimate.Found) run(null, 6, t -> 8, 0).get(5)).point());
    }

    @Test
    void shouldWaitForThreeSatellites() {
        List<Estimate> estimates = run(CornerDrive.MAP, 2, t -> t < 1 ? 2 : 3, 0);
        assertEquals(Status.STARTING, ((Estimate.Absent) estimates.get(0)).status());
        assertTrue(CornerDrive.errorM(estimates.get(1)) < 5);
    }

    @Test
    void shouldStartAgainWhenItHasLostTheVehicle() {
        List<Estimate> estimates = run(CornerDrive.MAP, 9, t -> 6, -60);
        assertTrue(CornerDrive.errorM(estimates.get(1)) > 50);
        assertTrue(CornerDrive.errorM(estimates.get(8)) < 3);
    }

    @Test
    void shouldFixThreeRangesWithTheHeightOfTheMap() {
        Vec3 antenna = CornerDrive.antenna(5);
        PointFix fix = new LeastSquaresSolver(GAUSSIAN, CornerDrive.MAP)
                .solve(new TimedEpoch(5, 0, CornerDrive.epoch(antenna, 0, 0, 0)));
        assertEquals(0, TestMaps.FRAME.fromEcef(fix.ecef()).minus(antenna).norm(), 0.01);
    }

    @Test
    void shouldLeaveOutAReflection() {
        Vec3 antenna = CornerDrive.antenna(5);
        RangeEpoch epoch = CornerDrive.epoch(antenna, 0, 0, 0, 80, 0, 0, 0, 0, 0, 0);
        PointFix fix = new LeastSquaresSolver(CornerDrive.settings(ErrorModel.Urban.DEFAULT, 1), null)
                .solve(new TimedEpoch(5, 0, epoch));
        assertEquals(List.of("G04"), fix.excluded());
        assertEquals(0, TestMaps.FRAME.fromEcef(fix.ecef()).minus(antenna).norm(), 0.01);
    }

    @Test
    void shouldTaperTheLikelihoodOverHalfAMetreBeyondTheMapsError() {
        assertEquals(1, likelihoodAt(3.5));
        assertEquals(0.5, likelihoodAt(3.8), 1e-9);
        assertEquals(0, likelihoodAt(4.1));
    }

    private static double likelihoodAt(double northM) {
        Particle particle = new Particle();
        particle.northM = northM;
        return new Surface(CornerDrive.MAP).likelihood(particle);
    }

    /** The fixes of the first two seconds are displaced to the east. */
    private static List<Estimate> run(
            RoadMap map, int seconds, DoubleFunction<Integer> satellites, double firstErrorM) {
        Random random = new Random(1);
        return CornerDrive.run(ParticleMethod.stages(GAUSSIAN, map), seconds, t -> {
            Vec3 antenna = CornerDrive.antenna(t).plus(new Vec3(t < 2 ? firstErrorM : 0, 0, 0));
            return CornerDrive.epoch(antenna, CornerDrive.noise(random, satellites.apply(t)));
        });
    }
}
