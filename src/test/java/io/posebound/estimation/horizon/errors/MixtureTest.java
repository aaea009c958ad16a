package io.posebound.estimation.horizon.errors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class MixtureTest {
    private final Mixture law = new Mixture(0.6, 1.4, new Tails(20, 3, 150));

    @Test
    void shouldBeADensity() {
        assertEquals(
                1,
                IntStream.range(-40_000, 40_000)
                        .mapToDouble(i -> 0.05 * Math.exp(-law.cost(0.05 * i)))
                        .sum(),
                1e-4);
    }

    @Property(seed = "1")
    void shouldGiveTheSlopeOfItsCostAndAParabolaThatLeadsDownhill(
            @ForAll @DoubleRange(min = 0.1, max = 300) double sizeM, @ForAll boolean tooLong) {
        double errorM = tooLong ? sizeM : -sizeM;
        Misfit misfit = law.misfit(errorM);

        assertEquals((law.cost(errorM + 1e-5) - law.cost(errorM - 1e-5)) / 2e-5, misfit.slope(), 1e-3);
        assertTrue(law.cost(errorM - misfit.slope() / misfit.stiffness()) < misfit.cost());
    }
}
