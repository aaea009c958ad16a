package io.posebound.estimation.horizon.inversion;

import io.posebound.estimation.horizon.errors.Tails;
import java.util.Arrays;

/** The cost of an error under some tails, at each step of a {@link CostTable}. All ranges of a horizon share it. */
final class TailTable {
    private static final int MIDDLE = 3 * CostTable.MIDDLE;

    private final double[] costs = new double[2 * MIDDLE + 2];

    TailTable(Tails tails, double stepM) {
        Arrays.setAll(costs, i -> -Math.log(tails.density((i - MIDDLE) * stepM)));
    }

    /** For an error of so many steps. */
    double cost(double steps) {
        double index = Math.max(0, Math.min(2 * MIDDLE, steps + MIDDLE));
        int below = (int) index;
        return costs[below] + (index - below) * (costs[below + 1] - costs[below]);
    }

    /** Adds the costs of errors that start at {@code first} steps. A gross error slopes as the table's end does. */
    void addCosts(double[] sums, double first, double weight) {
        double index = Math.max(0, Math.min(2 * MIDDLE + 1 - sums.length, first + MIDDLE));
        int below = (int) index;
        double upper = weight * (index - below);
        double lower = weight - upper;
        for (int i = 0; i < sums.length; i++) {
            sums[i] += lower * costs[below + i] + upper * costs[below + i + 1];
        }
    }
}
