package io.posebound.estimation.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.Estimate;
import io.posebound.estimation.Stages;
import io.posebound.estimation.Status;
import io.posebound.geo.Vec3;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.RangeEpoch;
import io.posebound.map.RoadMap;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class PaperMethodTest {
    private final Random random = new Random(1);

    @Test
    void shouldFindThePoseWithNoPriorAndKeepItOnTwoSatellitesOrNone() {
        List<Estimate> estimates = run(1, CornerDrive.MAP, 16, t -> noisy(t, 0, t < 3 ? 6 : t < 10 ? 2 : 0));
        assertTrue(estimates.stream().allMatch(CornerDrive::holdsTruth));
        Estimate.Found last = (Estimate.Found) estimates.get(15);
        assertTrue(CornerDrive.errorM(last) < 2);
        assertEquals(90, Math.toDegrees(last.yawRad()), 3);
        assertEquals(1, last.evidence().hypotheses());
    }

    @Test
    void shouldReportTheRiskOfTheHorizonAsItFills() {
        List<Estimate> estimates = run(0, CornerDrive.MAP, 10, t -> noisy(t, 0, 6));
        assertEquals(2e-4, ((Estimate.Found) estimates.get(0)).risk(), 0.1e-4);
        assertEquals(9.6e-4, ((Estimate.Found) estimates.get(9)).risk(), 0.05e-4);
    }

    @Test
    void shouldTolerateOneWrongPositionWithoutAMap() {
        List<Estimate> estimates = run(1, null, 9, t -> noisy(t, t > 4.5 && t < 5 ? 60 : 0, 8));
        assertTrue(estimates.stream().allMatch(CornerDrive::holdsTruth));
        assertTrue(CornerDrive.errorM(estimates.get(4)) < 5);
        assertEquals("no map", ((Estimate.Found) estimates.get(8)).caveat());
    }

    @Test
    void shouldReportAFaultAndStartAgainUnaided() {
        List<Estimate> estimates = run(0, CornerDrive.MAP, 7, t -> noisy(t, t > 4.5 && t < 5 ? -60 : 0, 6));
        assertEquals(Status.FAULT, ((Estimate.Absent) estimates.get(4)).status());
        assertTrue(estimates.subList(5, 7).stream().allMatch(CornerDrive::holdsTruth));
    }

    @Test
    void shouldHoldTheTruthWithAStepForEachSample() {
        Stages<?, ?> stages =
                PaperMethod.stagesAsWritten(CornerDrive.settings(ErrorModel.Gaussian.PAPER, 1), CornerDrive.MAP);
        assertTrue(CornerDrive.run(stages, 3, t -> noisy(t, 0, 6)).stream().allMatch(CornerDrive::holdsTruth));
    }

    private static List<Estimate> run(int faults, RoadMap map, int seconds, DoubleFunction<RangeEpoch> epochs) {
        return CornerDrive.run(
                PaperMethod.stages(CornerDrive.settings(ErrorModel.Gaussian.PAPER, faults), map), seconds, epochs);
    }

    private RangeEpoch noisy(double timeS, double eastErrorM, int satellites) {
        Vec3 antenna = CornerDrive.antenna(timeS).plus(new Vec3(eastErrorM, 0, 0));
        return CornerDrive.epoch(antenna, CornerDrive.noise(random, satellites));
    }
}
