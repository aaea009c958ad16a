package io.posebound.estimation.horizon.track;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WeightsTest {
    @Property(seed = "1")
    void shouldLetCorrelatedErrorsVaryNoMoreThanIndependentOnes(@ForAll long seed) {
        Random random = new Random(seed);
        double[] places =
                random.doubles(30, 0, random.nextDouble(0.01, 40)).sorted().toArray();
        double[] slopes = random.doubles(places.length, -0.2, 1).toArray();
        double[] weights = Weights.of(places);
        double variance = 0;
        double credited = 0;
        for (int i = 0; i < places.length; i++) {
            credited += weights[i] * slopes[i] * slopes[i];
            for (int j = 0; j < places.length; j++) {
                variance += weights[i]
                        * slopes[i]
                        * weights[j]
                        * slopes[j]
                        * Math.exp(-2 * Math.abs(places[i] - places[j]));
            }
        }
        assertTrue(variance <= credited * (1 + 1e-9));
    }

    @Test
    void shouldCountAStopAsOneMeasurement() {
        assertEquals(1, Arrays.stream(Weights.of(new double[50])).sum(), 1e-9);
    }
}
