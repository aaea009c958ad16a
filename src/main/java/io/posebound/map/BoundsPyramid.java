package io.posebound.map;

import io.posebound.interval.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Ever coarser grids above a {@link FacetGrid}, whose cells hold only the bounding box of the road in them. They let a
 * box of any size be contracted in bounded time, at the price of a fraction of its width.
 */
final class BoundsPyramid {
    /** The most cells that one contraction looks at. */
    static final int CELL_BUDGET = 400;

    /** A cell covers 4 × 4 of the tier below. */
    private static final int SHIFT = 2;

    private final FacetGrid grid;
    private final List<Tier> tiers = new ArrayList<>();

    BoundsPyramid(RoadMap map, FacetGrid grid) {
        this.grid = grid;
        Tier tier = new Tier();
        CellTable cells = grid.cells();
        double slack = FacetClipper.SLACK_M;
        for (int cell = 0; cell < cells.size(); cell++) {
            int column = cells.column(cell);
            int row = cells.row(cell);
            int parent = tier.add(column >> SHIFT, row >> SHIFT);
            for (int entry = grid.firstEntry(cell); entry < grid.endEntry(cell); entry++) {
                int facet = grid.facet(entry);
                double errorM = map.verticalErrorM(facet);
                double westM = Math.max(map.min(facet, 0), grid.westOf(column));
                double eastM = Math.min(map.max(facet, 0), grid.westOf(column + 1));
                double southM = Math.max(map.min(facet, 1), grid.southOf(row));
                double northM = Math.min(map.max(facet, 1), grid.southOf(row + 1));
                tier.widen(parent, 0, westM - slack, eastM + slack);
                tier.widen(parent, 1, southM - slack, northM + slack);
                tier.widen(parent, 2, map.min(facet, 2) - errorM - slack, map.max(facet, 2) + errorM + slack);
            }
        }
        tiers.add(tier);
        while (tier.cells.size() > 1) {
            tier = tier.coarser();
            tiers.add(tier);
        }
    }

    /** Widens a hull, laid out as a box is, by the road in the box. The road may be off by {@code errorM} sideways. */
    void enclose(Box box, double errorM, double[] hull) {
        int west = grid.column(box.lo(0) - errorM);
        int east = grid.column(box.hi(0) + errorM);
        int south = grid.row(box.lo(1) - errorM);
        int north = grid.row(box.hi(1) + errorM);
        int height = -1;
        do {
            height++;
            west >>= SHIFT;
            east >>= SHIFT;
            south >>= SHIFT;
            north >>= SHIFT;
        } while ((east - west + 1L) * (north - south + 1L) > CELL_BUDGET && height + 1 < tiers.size());
        Tier tier = tiers.get(height);
        for (int row = south; row <= north; row++) {
            for (int column = west; column <= east; column++) {
                int cell = tier.cells.find(column, row);
                if (cell != CellTable.ABSENT && tier.meets(cell, box, errorM)) {
                    tier.addTo(hull, cell, errorM);
                }
            }
        }
    }

    private static final class Tier {
        private final CellTable cells = new CellTable();
        private float[] bounds = new float[6];

        int add(int column, int row) {
            int known = cells.size();
            int cell = cells.add(column, row);
            if (cell == known) {
                if (6 * cell == bounds.length) {
                    bounds = Arrays.copyOf(bounds, 2 * bounds.length);
                }
                for (int i = 6 * cell; i < 6 * cell + 6; i += 2) {
                    bounds[i] = Float.POSITIVE_INFINITY;
                    bounds[i + 1] = Float.NEGATIVE_INFINITY;
                }
            }
            return cell;
        }

        void widen(int cell, int axis, double lo, double hi) {
            int i = 6 * cell + 2 * axis;
            bounds[i] = Math.min(bounds[i], Floats.below(lo));
            bounds[i + 1] = Math.max(bounds[i + 1], Floats.above(hi));
        }

        Tier coarser() {
            Tier above = new Tier();
            for (int cell = 0; cell < cells.size(); cell++) {
                int parent = above.add(cells.column(cell) >> SHIFT, cells.row(cell) >> SHIFT);
                for (int axis = 0; axis < 3; axis++) {
                    above.widen(parent, axis, lo(cell, axis, 0), hi(cell, axis, 0));
                }
            }
            return above;
        }

        boolean meets(int cell, Box box, double errorM) {
            for (int axis = 0; axis < 3; axis++) {
                if (lo(cell, axis, errorM) > box.hi(axis) || hi(cell, axis, errorM) < box.lo(axis)) {
                    return false;
                }
            }
            return true;
        }

        void addTo(double[] hull, int cell, double errorM) {
            for (int axis = 0; axis < 3; axis++) {
                hull[2 * axis] = Math.min(hull[2 * axis], lo(cell, axis, errorM));
                hull[2 * axis + 1] = Math.max(hull[2 * axis + 1], hi(cell, axis, errorM));
            }
        }

        private double lo(int cell, int axis, double errorM) {
            return bounds[6 * cell + 2 * axis] - (axis < 2 ? errorM : 0);
        }

        private double hi(int cell, int axis, double errorM) {
            return bounds[6 * cell + 2 * axis + 1] + (axis < 2 ? errorM : 0);
        }
    }
}
