package io.posebound.map;

import io.posebound.interval.Box;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The facets that cross each cell of a sparse square grid. A facet is listed only in the cells that it really crosses,
 * so a long diagonal one costs its length rather than its bounding box. A query costs what lies under it, whatever the
 * size of the map.
 */
final class FacetGrid {
    private static final double SMALLEST_CELL_M = 1;
    private static final double USUAL_LARGEST_CELL_M = 8;
    private static final double CELLS_WORTH_THEIR_MEMORY = 1e6;
    private static final double CELLS_ALONG_A_FACET = 16;

    private final double westM;
    private final double southM;
    private final double cellM;
    private final double cellsPerM;
    private final int lastColumn;
    private final int lastRow;
    private final CellTable cells = new CellTable();

    /** The facets of cell c are entries[starts[c]] up to, but without, entries[starts[c + 1]]. */
    private int[] starts = new int[64];

    private final int[] entries;

    FacetGrid(RoadMap map, Box extent) {
        westM = extent.lo(0);
        southM = extent.lo(1);
        cellM = cellSizeM(map);
        cellsPerM = 1 / cellM;
        lastColumn = (int) (extent.width(0) * cellsPerM);
        lastRow = (int) (extent.width(1) * cellsPerM);
        FacetClipper clipper = new FacetClipper();
        for (int facet = 0; facet < map.facetCount(); facet++) {
            forCellsOf(map, facet, clipper, this::count);
        }
        starts = Arrays.copyOf(starts, cells.size() + 1);
        for (int cell = 1; cell < starts.length; cell++) {
            starts[cell] += starts[cell - 1];
        }
        entries = new int[starts[cells.size()]];
        for (int facet = map.facetCount() - 1; facet >= 0; facet--) {
            int entry = facet;
            forCellsOf(map, facet, clipper, cell -> entries[--starts[cell]] = entry);
        }
    }

    /** About twice a facet's size: smaller cells list the same facets again, larger ones list strangers. */
    private static double cellSizeM(RoadMap map) {
        double areaM2 = 0;
        double lengthM = 0;
        for (int facet = 0; facet < map.facetCount(); facet++) {
            areaM2 += map.areaM2(facet);
            lengthM += Math.max(map.max(facet, 0) - map.min(facet, 0), map.max(facet, 1) - map.min(facet, 1));
        }
        double largestM = Math.max(USUAL_LARGEST_CELL_M, Math.sqrt(areaM2 / CELLS_WORTH_THEIR_MEMORY));
        double smallestM = Math.max(SMALLEST_CELL_M, lengthM / map.facetCount() / CELLS_ALONG_A_FACET);
        return Math.max(smallestM, Math.min(largestM, 2 * Math.sqrt(areaM2 / map.facetCount())));
    }

    private void count(int cell) {
        if (cell + 1 == starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
        }
        starts[cell]++;
    }

    private void forCellsOf(RoadMap map, int facet, FacetClipper clipper, IntConsumer action) {
        double slack = FacetClipper.SLACK_M;
        int top = row(map.max(facet, 1));
        for (int row = row(map.min(facet, 1)); row <= top; row++) {
            clipper.load(map, facet);
            if (clipper.keepBetween(1, southOf(row) - slack, southOf(row + 1) + slack)) {
                int right = column(clipper.max(0) + slack);
                for (int column = column(clipper.min(0) - slack); column <= right; column++) {
                    action.accept(cells.add(column, row));
                }
            }
        }
    }

    /** The column that holds a coordinate, or the nearest one. */
    int column(double eastM) {
        return Math.max(0, Math.min(lastColumn, (int) ((eastM - westM) * cellsPerM)));
    }

    int row(double northM) {
        return Math.max(0, Math.min(lastRow, (int) ((northM - southM) * cellsPerM)));
    }

    double westOf(int column) {
        return westM + column * cellM;
    }

    double southOf(int row) {
        return southM + row * cellM;
    }

    CellTable cells() {
        return cells;
    }

    int firstEntry(int cell) {
        return starts[cell];
    }

    int endEntry(int cell) {
        return starts[cell + 1];
    }

    int facet(int entry) {
        return entries[entry];
    }
}
