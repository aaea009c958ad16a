package io.posebound.estimation.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.posebound.estimation.RiskLedger;
import io.posebound.gnss.ErrorModel;
import io.posebound.interval.Box;
import io.posebound.map.TestMaps;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RisksTest {
    @Test
    void shouldGiveThePapersRangeBounds() {
        assertEquals(4.15, Risks.sigmas(1e-4, 3), 0.005);
        assertEquals(3.89, Risks.sigmas(1e-4, 1), 0.005);
    }

    @Test
    void shouldGiveThePapersRiskOfAPosition() {
        assertEquals(1e-4, Risks.ofPosition(1e-3, 10, 0), 1e-6);
        assertEquals(4.8e-3, Risks.ofPosition(1e-3, 10, 1), 0.05e-3);
    }

    @Test
    void shouldFollowEquationTwelveWhileTheHorizonFills() {
        assertEquals(0.01, Risks.ofHorizon(0.1, 2, 1), 1e-12);
        assertEquals(0.028, Risks.ofHorizon(0.1, 3, 1), 1e-12);
        assertEquals(0.271, Risks.ofHorizon(0.1, 3, 0), 1e-12);
    }

    @Test
    void shouldChargeEachEpochOfAPriorOnce() {
        RiskPlan plan = new RiskPlan(0, 1e-6, 0);
        assertEquals(25e-6, plan.of(List.of(after(0, 10), after(0, 20), after(30, 35), after(40, 40)), 0), 1e-12);
    }

    @Test
    void shouldKeepAFullHorizonWithinTheConfiguredRisk() {
        int chain = RiskPlan.LONGEST_CHAIN;
        List<Fix.Position> full = IntStream.range(0, 10)
                .mapToObj(i -> i < 5 ? after(0, chain) : after(chain, 2 * chain))
                .toList();
        double risk =
                RiskPlan.of(CornerDrive.settings(ErrorModel.Gaussian.PAPER, 1)).of(full, 1);
        assertEquals(1e-3 * (1 - RiskLedger.PREDICTION_SHARE), risk, 1e-12);
    }

    private static Fix.Position after(long first, long end) {
        return new Fix.Position(0, 0, TestMaps.FRAME, new Box(3), new Fix.Chain(first, end), 4, List.of());
    }
}
