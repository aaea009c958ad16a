package io.posebound.map;

import io.posebound.interval.Box;
import io.posebound.interval.Contractor;
import org.jspecify.annotations.Nullable;

/**
 * The constraint "the point is on the road" (Algorithm 3), on a box's first three components: east, north and up.
 *
 * <p>[x] ← [x] ∩ ⊔ ( hull(f ∩ ([x] + [ε])) + [ε] ) over the facets f, where [ε] is the vertex error. The result is the
 * smallest box, but for boxes hundreds of metres wide, which get a quicker and looser one. Boxes may be unbounded.
 * Nothing is allocated. Use one instance a thread; they are cheap to make.
 */
public final class RoadContractor implements Contractor {
    private final RoadMap map;
    private final @Nullable FacetSet selection;
    private final FacetClipper clipper = new FacetClipper();

    /** Of the road found so far, laid out as a box is. */
    private final double[] hull = new double[6];

    /** Of the selected facets' vertices. */
    private final Box selectionBounds = new Box(2);

    public RoadContractor(RoadMap map) {
        this.map = map;
        this.selection = null;
    }

    /** Knows only the selected facets, which must not change while it is in use. */
    public RoadContractor(RoadMap map, FacetSet selection) {
        this.map = map;
        this.selection = selection;
        for (int axis = 0; axis < 2; axis++) {
            double lo = Double.POSITIVE_INFINITY;
            double hi = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < selection.size(); i++) {
                lo = Math.min(lo, map.min(selection.get(i), axis));
                hi = Math.max(hi, map.max(selection.get(i), axis));
            }
            selectionBounds.set(axis, lo, hi);
        }
    }

    @Override
    public boolean contract(Box box) {
        double errorM = map.horizontalErrorM(box) + FacetClipper.SLACK_M;
        if (!(box.lo(2) <= box.hi(2) && narrowToSelection(box, 0, errorM) && narrowToSelection(box, 1, errorM))) {
            return false;
        }
        for (int i = 0; i < hull.length; i += 2) {
            hull[i] = Double.POSITIVE_INFINITY;
            hull[i + 1] = Double.NEGATIVE_INFINITY;
        }
        encloseRoad(box, errorM);
        return hull[0] <= hull[1]
                && box.narrow(0, hull[0], hull[1])
                && box.narrow(1, hull[2], hull[3])
                && box.narrow(2, hull[4], hull[5]);
    }

    private boolean narrowToSelection(Box box, int axis, double errorM) {
        return box.narrow(axis, selectionBounds.lo(axis) - errorM, selectionBounds.hi(axis) + errorM);
    }

    private void encloseRoad(Box box, double errorM) {
        FacetGrid grid = map.grid();
        int west = grid.column(box.lo(0) - errorM);
        int east = grid.column(box.hi(0) + errorM);
        int south = grid.row(box.lo(1) - errorM);
        int north = grid.row(box.hi(1) + errorM);
        if ((east - west + 1L) * (north - south + 1L) > BoundsPyramid.CELL_BUDGET) {
            encloseInLargeBox(box, errorM);
            return;
        }
        for (int row = south; row <= north; row++) {
            for (int column = west; column <= east; column++) {
                int cell = grid.cells().find(column, row);
                if (cell == CellTable.ABSENT) {
                    continue;
                }
                for (int entry = grid.firstEntry(cell); entry < grid.endEntry(cell); entry++) {
                    int facet = grid.facet(entry);
                    if (selection == null || selection.contains(facet)) {
                        encloseFacet(facet, box, errorM);
                    }
                }
            }
        }
    }

    private void encloseInLargeBox(Box box, double errorM) {
        if (selection == null) {
            map.pyramid().enclose(box, errorM, hull);
            return;
        }
        for (int i = 0; i < selection.size(); i++) {
            encloseFacet(selection.get(i), box, errorM);
        }
    }

    /** The paper's facet_contract, joined to the hull. Two cheap tests on the facet's bounds spare most of the cuts. */
    private void encloseFacet(int facet, Box box, double errorM) {
        double west = Math.max(map.min(facet, 0) - errorM, box.lo(0));
        double east = Math.min(map.max(facet, 0) + errorM, box.hi(0));
        if (west > east) {
            return;
        }
        double south = Math.max(map.min(facet, 1) - errorM, box.lo(1));
        double north = Math.min(map.max(facet, 1) + errorM, box.hi(1));
        if (south > north) {
            return;
        }
        double upErrorM = map.verticalErrorM(facet) + FacetClipper.SLACK_M;
        double bottom = Math.max(map.min(facet, 2) - upErrorM, box.lo(2));
        double top = Math.min(map.max(facet, 2) + upErrorM, box.hi(2));
        if (bottom > top || (holds(0, west, east) && holds(1, south, north) && holds(2, bottom, top))) {
            return;
        }
        clipper.load(map, facet);
        if (clip(facet, box, 0, errorM) && clip(facet, box, 1, errorM) && clip(facet, box, 2, upErrorM)) {
            widenHull(0, errorM);
            widenHull(1, errorM);
            widenHull(2, upErrorM);
        }
    }

    private boolean holds(int axis, double lo, double hi) {
        return hull[2 * axis] <= lo && hi <= hull[2 * axis + 1];
    }

    /** Cuts only with those of the box's two faces that pass through the facet. */
    private boolean clip(int facet, Box box, int axis, double errorM) {
        double lo = box.lo(axis) - errorM;
        double hi = box.hi(axis) + errorM;
        return clipper.keepBetween(
                axis,
                map.min(facet, axis) < lo ? lo : Double.NEGATIVE_INFINITY,
                map.max(facet, axis) > hi ? hi : Double.POSITIVE_INFINITY);
    }

    private void widenHull(int axis, double errorM) {
        hull[2 * axis] = Math.min(hull[2 * axis], clipper.min(axis) - errorM);
        hull[2 * axis + 1] = Math.max(hull[2 * axis + 1], clipper.max(axis) + errorM);
    }
}
