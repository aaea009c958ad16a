package io.posebound.evaluation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** The data of the plots that rest on every pose after the warm-up, in a size that does not grow with the drive. */
final class Distributions {
    private static final int QUANTILE_STEPS = 400;
    private static final int GRID_CELLS = 120;

    private Distributions() {}

    /** The values at equal steps of the cumulative share, from the least to the greatest; none if there are none. */
    static void quantiles(Samples samples, ArrayNode out) {
        double[] sorted = samples.sorted();
        for (int step = 0; step <= QUANTILE_STEPS && sorted.length > 0; step++) {
            out.add(ReportData.rounded(Samples.quantile(sorted, (double) step / QUANTILE_STEPS), 3));
        }
    }

    /**
     * Counts the poses in a square grid of error and radius, and lists column, row and count of each cell in use. The
     * grid holds every error; the widest tenth of the radii may lie beyond it, and counts in its top row.
     */
    static void integrity(Samples errorsM, Samples radiiM, ObjectNode out) {
        double[] sortedM = radiiM.sorted();
        double usualM = Math.min(Samples.quantile(sortedM, 1), 2 * Samples.quantile(sortedM, 0.9));
        double largestM = Math.max(Samples.quantile(errorsM.sorted(), 1), usualM);
        double limitM = 1.05 * Math.max(largestM, 0.1);
        int[] counts = new int[GRID_CELLS * GRID_CELLS];
        for (int i = 0; i < errorsM.count(); i++) {
            counts[cell(errorsM.get(i), limitM) * GRID_CELLS + cell(radiiM.get(i), limitM)]++;
        }
        out.put("cellM", ReportData.rounded(limitM / GRID_CELLS, 6)).put("size", GRID_CELLS);
        ArrayNode cells = out.putArray("cells");
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] > 0) {
                cells.addArray().add(i / GRID_CELLS).add(i % GRID_CELLS).add(counts[i]);
            }
        }
    }

    private static int cell(double valueM, double limitM) {
        return Math.max(0, Math.min(GRID_CELLS - 1, (int) (valueM / limitM * GRID_CELLS)));
    }
}
