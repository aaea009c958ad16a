package io.posebound.output;

import io.posebound.estimation.Domain;
import java.util.List;

/** A domain's boxes in whole centimetres, in a reused array. Each operation only ever adds to the area covered. */
final class BoxCover {
    /** East low, east high, north low, north high: even sides are lower bounds. */
    static final int SIDES = 4;

    private final int[] sidesCm = new int[SIDES * (Domain.MAX_BOXES + 1)];
    private int count;

    /**
     * Takes the boxes, grown by {@code marginM} and rounded outward, and merged down to the most that a record holds.
     */
    void load(List<Domain.Rectangle> boxes, double marginM) {
        count = 0;
        for (Domain.Rectangle box : boxes) {
            int at = SIDES * count++;
            sidesCm[at] = Rounded.down(box.eastLo() - marginM, 100);
            sidesCm[at + 1] = Rounded.up(box.eastHi() + marginM, 100);
            sidesCm[at + 2] = Rounded.down(box.northLo() - marginM, 100);
            sidesCm[at + 3] = Rounded.up(box.northHi() + marginM, 100);
            if (count > Domain.MAX_BOXES) {
                mergeCheapestPair();
            }
        }
    }

    int count() {
        return count;
    }

    int sideCm(int box, int side) {
        return sidesCm[SIDES * box + side];
    }

    /** One side of the hull of all boxes. */
    int outermostCm(int side) {
        int outermost = sideCm(0, side);
        for (int box = 1; box < count; box++) {
            outermost = outer(side, outermost, sideCm(box, side));
        }
        return outermost;
    }

    /** The longer side of the hull of all boxes. */
    long spanCm() {
        return Math.max((long) outermostCm(1) - outermostCm(0), (long) outermostCm(3) - outermostCm(2));
    }

    void roundOutwardToDecimetres() {
        for (int i = 0; i < SIDES * count; i += 2) {
            sidesCm[i] = 10 * Math.floorDiv(sidesCm[i], 10);
            sidesCm[i + 1] = -10 * Math.floorDiv(-sidesCm[i + 1], 10);
        }
    }

    /** Replaces the two boxes whose hull adds the least area by that hull. */
    void mergeCheapestPair() {
        int kept = 0;
        int absorbed = 1;
        double least = Double.POSITIVE_INFINITY;
        for (int a = 0; a < count; a++) {
            double own = hullArea(a, a);
            for (int b = a + 1; b < count; b++) {
                double added = hullArea(a, b) - own - hullArea(b, b);
                if (added < least) {
                    least = added;
                    kept = a;
                    absorbed = b;
                }
            }
        }
        for (int side = 0; side < SIDES; side++) {
            sidesCm[SIDES * kept + side] = hullSide(kept, absorbed, side);
        }
        count--;
        System.arraycopy(sidesCm, SIDES * count, sidesCm, SIDES * absorbed, SIDES);
    }

    private double hullArea(int a, int b) {
        return ((double) hullSide(a, b, 1) - hullSide(a, b, 0)) * ((double) hullSide(a, b, 3) - hullSide(a, b, 2));
    }

    private int hullSide(int a, int b, int side) {
        return outer(side, sideCm(a, side), sideCm(b, side));
    }

    private static int outer(int side, int a, int b) {
        return side % 2 == 0 ? Math.min(a, b) : Math.max(a, b);
    }
}
