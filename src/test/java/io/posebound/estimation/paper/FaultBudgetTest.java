package io.posebound.estimation.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeEpoch;
import io.posebound.gnss.RangeError;
import io.posebound.map.TestMaps;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FaultBudgetTest {
    private static final int EPOCHS = 300;

    @Test
    void shouldAllowTheGammaQuantileOverTheBestPosition() {
        // Half the tabulated 99.9 % point of chi-square with 8 degrees of freedom.
        assertEquals(
                26.124 / 2,
                FaultBudget.of(1e-3 / 0.9, new double[] {0.5}, new double[] {1}).overBest(),
                0.02);
    }

    @Test
    void shouldChargeMoreForBlamingAStrongSignal() {
        assertEquals(Math.log(5), FaultBudget.entryCost(0.5, 5), 1e-12);
        assertEquals(Math.log(37), FaultBudget.entryCost(0.1, 5), 1e-12);
        assertEquals(Double.POSITIVE_INFINITY, FaultBudget.entryCost(0, 5));
    }

    /** At a risk where misses can be counted, with every bias on its bound and half of the ranges reflected. */
    @Test
    void shouldMissLessOftenThanTheStatedRisk() {
        double risk = 0.1;
        Random random = new Random(1);
        GpsMapSolver solver = new GpsMapSolver(null, new LeverArm(Vec3.ZERO, 0));
        int misses = 0;
        for (int i = 0; i < EPOCHS; i++) {
            RangeBounds ranges = RangeBounds.of(urbanEpoch(random), ErrorModel.Urban.DEFAULT, TestMaps.FRAME, risk);
            GpsMapSolver.Region near = new GpsMapSolver.Region(Boxes.around(new Vec3(9, 9, 9), 400), null);
            boolean holds = solver.solve(ranges, near, 600) instanceof GpsMapSolver.Solution.Solved solved
                    && solved.paving().boxes().stream().anyMatch(box -> box.contains(0, 0, 0));
            misses += holds ? 0 : 1;
        }
        assertTrue(misses <= risk * EPOCHS, misses + " misses");
    }

    private static RangeEpoch urbanEpoch(Random random) {
        List<Range> ranges = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            Range exact = CornerDrive.range(Constellation.values()[i / 10], i % 10, Vec3.ZERO, 0);
            double cn0DbHz = random.nextDouble(30, 50);
            RangeError error = ErrorModel.Urban.DEFAULT.errorOf(with(exact, 0, cn0DbHz));
            double errorM = (random.nextBoolean() ? 1 : -1) * error.biasM() + error.sigmaM() * random.nextGaussian();
            if (random.nextDouble() < error.faultProbability()) {
                errorM += 2 * error.biasM() + FaultBudget.REFLECTION_M * random.nextExponential();
            }
            ranges.add(with(exact, errorM, cn0DbHz));
        }
        return CornerDrive.epoch(ranges);
    }

    private static Range with(Range exact, double errorM, double cn0DbHz) {
        return new Range(
                exact.satellite(),
                exact.positionEcef(),
                Vec3.ZERO,
                exact.rangeM() + errorM,
                Double.NaN,
                cn0DbHz,
                exact.elevationRad(),
                0);
    }
}
