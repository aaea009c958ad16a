package io.posebound.estimation.horizon.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NormalEquationsTest {
    private static final int SIZE = 12;

    /** A chain whose last unknown is common to all. */
    @Property(seed = "1", tries = 30)
    void shouldSolveAChainAsADenseMatrixWould(@ForAll long seed) {
        int[] first = IntStream.range(0, SIZE)
                .map(i -> i == SIZE - 1 ? 0 : Math.max(0, i - 1))
                .toArray();
        double[] truth = new Random(seed).doubles(SIZE, -5, 5).toArray();
        NormalEquations chain = fill(new NormalEquations(first), truth, new Random(seed));
        NormalEquations dense = fill(NormalEquations.dense(SIZE), truth, new Random(seed));
        double[] found = new double[SIZE];

        chain.step(found);

        IntStream.range(0, SIZE).forEach(i -> assertEquals(truth[i], found[i], 1e-3));
        Row sum = new Row().by(2, 1).by(7, -2);
        assertEquals(dense.variance(sum), chain.variance(sum), 1e-9);
    }

    @Test
    void shouldAddTheVariancesOfAChainOfDifferences() {
        NormalEquations equations = NormalEquations.dense(2);
        equations.clear(true);
        equations.addGaussian(new Row().by(0, 1), 4);
        equations.addGaussian(new Row().by(0, -1).by(1, 1), 9);
        equations.factor();
        assertEquals(13, equations.variance(new Row().by(1, 1)), 1e-3);
    }

    private static NormalEquations fill(NormalEquations equations, double[] truth, Random random) {
        equations.clear(true);
        for (int row = 0; row < 5 * SIZE; row++) {
            int i = row % (SIZE - 2);
            double[] by = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
            double value = -(by[0] * truth[i] + by[1] * truth[i + 1] + by[2] * truth[SIZE - 1]);
            equations.addGaussian(
                    new Row().of(value).by(i, by[0]).by(i + 1, by[1]).by(SIZE - 1, by[2]), 1);
        }
        equations.factor();
        return equations;
    }
}
