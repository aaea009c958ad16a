package io.posebound.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class RiskTest {
    @Test
    void shouldGiveThePapersBounds() {
        assertEquals(3.89, Risk.sigmas(1e-4), 0.005);
        assertEquals(4.15, Risk.sigmas(1 - Math.cbrt(1 - 1e-4)), 0.005);
    }

    @Test
    void shouldLeaveTheRiskInTheTwoTailsOfAGaussian() {
        for (double risk : new double[] {1, 0.05, 1e-3, 1e-7, 1e-12}) {
            double tails = 0;
            double from = Risk.sigmas(risk);
            for (int i = 0; i < 10_000; i++) {
                double x = from + (i + 0.5) * 1e-3;
                tails += 2e-3 * Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
            }

            assertEquals(1, tails / risk, 1e-3);
        }
    }

    @Test
    void shouldStayFiniteAtNoRisk() {
        assertTrue(Risk.sigmas(0) > 7.9 && Double.isFinite(Risk.sigmas(0)));
    }
}
