package io.posebound.map;

import io.posebound.geo.LocalFrame;
import io.posebound.interval.Box;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The drivable surface: triangles in one east-north-up frame. Every point of the true surface lies within
 * ±{@link #horizontalErrorM()} to the east and to the north, and ±{@link #verticalErrorM}, of a point of a facet.
 * Corners run counter-clockwise. Immutable, and safe for any number of threads.
 *
 * <p>Away from the origin the vertical leans against the frame's third axis, by distance / R. An error of height then
 * moves a point sideways, and the other way round. The bounds given here include that.
 */
public final class RoadMap {
    /** No road lies outside these ellipsoidal heights. */
    public static final double LOWEST_ROAD_M = -600;

    public static final double HIGHEST_ROAD_M = 6000;

    /** Below every radius of curvature of the ellipsoid, so that dividing by it gives upper bounds. */
    public static final double EARTH_RADIUS_M = 6.33e6;

    public static final int NO_FACET = -1;

    private final LocalFrame frame;
    private final double[] coordinates;
    private final int[] corners;
    private final float[] verticalErrorsM;
    private final byte[] levels;
    private final List<List<String>> roads;
    private final double statedHorizontalErrorM;
    private final double horizontalErrorM;
    private final double verticalMarginM;
    private final double reachM;
    private final int freeFacetCount;
    private final Box extent;
    private final FacetGrid grid;
    private final BoundsPyramid pyramid;

    /**
     * Takes over a mesh of at least one facet in the frame's coordinates. Facets with free heights lie at the height
     * of the frame's origin.
     *
     * @param curvatureM how far a flat facet may be from the curved piece of the Earth that it stands for
     */
    public RoadMap(LocalFrame frame, Mesh mesh, double horizontalErrorM, double curvatureM) {
        mesh.seal();
        this.frame = frame;
        coordinates = mesh.coordinates;
        corners = mesh.corners;
        verticalErrorsM = mesh.verticalErrorsM;
        levels = mesh.levels;
        roads = mesh.roads;
        statedHorizontalErrorM = horizontalErrorM;
        extent = Box.of(min(0, 0), max(0, 0), min(0, 1), max(0, 1), min(0, 2), max(0, 2));
        double largestErrorM = 0;
        int free = 0;
        for (int facet = 0; facet < facetCount(); facet++) {
            orient(facet);
            for (int axis = 0; axis < 3; axis++) {
                double lo = Math.min(extent.lo(axis), min(facet, axis));
                extent.set(axis, lo, Math.max(extent.hi(axis), max(facet, axis)));
            }
            if (Float.isInfinite(verticalErrorsM[facet])) {
                free++;
            } else {
                largestErrorM = Math.max(largestErrorM, verticalErrorsM[facet]);
            }
        }
        freeFacetCount = free;
        reachM = farthestM(extent);
        this.horizontalErrorM = horizontalErrorM + curvatureM + largestErrorM * reachM / EARTH_RADIUS_M;
        verticalMarginM = curvatureM + Math.sqrt(2) * horizontalErrorM * reachM / EARTH_RADIUS_M;
        grid = new FacetGrid(this, extent);
        pyramid = new BoundsPyramid(this, grid);
    }

    public LocalFrame frame() {
        return frame;
    }

    public int facetCount() {
        return verticalErrorsM.length;
    }

    /** How many facets have no height. */
    public int freeFacetCount() {
        return freeFacetCount;
    }

    public double east(int facet, int corner) {
        return coordinates[3 * corners[3 * facet + corner]];
    }

    public double north(int facet, int corner) {
        return coordinates[3 * corners[3 * facet + corner] + 1];
    }

    /** Meaningless where the facet's heights are free. */
    public double up(int facet, int corner) {
        return coordinates[3 * corners[3 * facet + corner] + 2];
    }

    public Levels levels(int facet) {
        return new Levels(levels[2 * facet], levels[2 * facet + 1]);
    }

    /** The ids of the ways, lanelets or features that a facet is part of. Empty if the file names none. */
    public List<String> roads(int facet) {
        return roads.get(facet);
    }

    /** The bounding box of the vertices, without their error. */
    public Box extent() {
        return extent.copy();
    }

    /** The bound that holds all over the map, at any height that a road can have. */
    public double horizontalErrorM() {
        return horizontalErrorM + (freeFacetCount == 0 ? 0 : freeHeightSpanM() * reachM / EARTH_RADIUS_M);
    }

    /** The bound for points of a box in east, north and up. Where heights are free, it is tighter than the general. */
    public double horizontalErrorM(Box box) {
        if (freeFacetCount == 0) {
            return horizontalErrorM;
        }
        double distanceM = Math.min(reachM, farthestM(box));
        double dropM = distanceM * distanceM / EARTH_RADIUS_M;
        double aboveFacetM = Math.min(freeHeightSpanM(), magnitude(box, 2) + dropM);
        return horizontalErrorM + aboveFacetM * distanceM / EARTH_RADIUS_M;
    }

    /** Infinite where heights are free. */
    public double verticalErrorM(int facet) {
        return verticalErrorsM[facet] + verticalMarginM;
    }

    /** The bound that the map was given, without the allowance for the Earth's shape. */
    public double statedHorizontalErrorM() {
        return statedHorizontalErrorM;
    }

    /** The bound that the facet was given, without the allowance for the Earth's shape. */
    public double statedVerticalErrorM(int facet) {
        return verticalErrorsM[facet];
    }

    /** The area seen from above. */
    public double areaM2(int facet) {
        return 0.5 * side(facet, 0, east(facet, 2), north(facet, 2));
    }

    /**
     * Replaces the content of {@code found} by every facet that meets a rectangle, and perhaps some close to it. The
     * rectangle may be unbounded. Vertex error is not allowed for: widen the rectangle by it.
     */
    public void facetsIn(double eLo, double eHi, double nLo, double nHi, FacetSet found) {
        found.clear();
        allFacetsIn(eLo, eHi, nLo, nHi, facet -> {
            found.add(facet);
            return true;
        });
    }

    /** Whether all of the same facets pass a test. It ends at the first that fails, and may ask about one again. */
    boolean allFacetsIn(double eLo, double eHi, double nLo, double nHi, IntPredicate test) {
        int west = grid.column(eLo);
        int east = grid.column(eHi);
        int south = grid.row(nLo);
        int north = grid.row(nHi);
        if ((east - west + 1L) * (north - south + 1L) > facetCount()) {
            for (int facet = 0; facet < facetCount(); facet++) {
                if (boundsMeet(facet, eLo, eHi, nLo, nHi) && !test.test(facet)) {
                    return false;
                }
            }
            return true;
        }
        for (int row = south; row <= north; row++) {
            for (int column = west; column <= east; column++) {
                int cell = grid.cells().find(column, row);
                if (cell == CellTable.ABSENT) {
                    continue;
                }
                for (int entry = grid.firstEntry(cell); entry < grid.endEntry(cell); entry++) {
                    if (boundsMeet(grid.facet(entry), eLo, eHi, nLo, nHi) && !test.test(grid.facet(entry))) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** The facet under or over a point; of several, the nearest to {@code nearUpM}. Else {@link #NO_FACET}. */
    public int facetAt(double eastM, double northM, double nearUpM) {
        int cell = grid.cells().find(grid.column(eastM), grid.row(northM));
        if (cell == CellTable.ABSENT) {
            return NO_FACET;
        }
        int best = NO_FACET;
        double bestGapM = 0;
        for (int entry = grid.firstEntry(cell); entry < grid.endEntry(cell); entry++) {
            int facet = grid.facet(entry);
            if (distanceM(facet, eastM, northM) <= FacetClipper.SLACK_M) {
                double gapM = Math.abs(upAt(facet, eastM, northM) - nearUpM);
                if (best == NO_FACET || gapM < bestGapM) {
                    best = facet;
                    bestGapM = gapM;
                }
            }
        }
        return best;
    }

    /** The third coordinate of the facet's point that is nearest, seen from above, to the given one. */
    public double upAt(int facet, double eastM, double northM) {
        if (covers(facet, eastM, northM)) {
            double a = side(facet, 1, eastM, northM);
            double b = side(facet, 2, eastM, northM);
            double c = side(facet, 0, eastM, northM);
            return (a * up(facet, 0) + b * up(facet, 1) + c * up(facet, 2)) / (a + b + c);
        }
        int nearest = 0;
        for (int edge = 1; edge < 3; edge++) {
            if (squaredDistance(facet, edge, eastM, northM) < squaredDistance(facet, nearest, eastM, northM)) {
                nearest = edge;
            }
        }
        double from = up(facet, nearest);
        return from + along(facet, nearest, eastM, northM) * (up(facet, next(nearest)) - from);
    }

    /** The horizontal distance from a point to a facet: 0 inside it. */
    public double distanceM(int facet, double eastM, double northM) {
        if (covers(facet, eastM, northM)) {
            return 0;
        }
        double least = Math.min(squaredDistance(facet, 0, eastM, northM), squaredDistance(facet, 1, eastM, northM));
        return Math.sqrt(Math.min(least, squaredDistance(facet, 2, eastM, northM)));
    }

    /** The corner at which the edge that starts at {@code corner} ends. */
    static int next(int corner) {
        return corner == 2 ? 0 : corner + 1;
    }

    double min(int facet, int axis) {
        return Math.min(coordinate(facet, 0, axis), Math.min(coordinate(facet, 1, axis), coordinate(facet, 2, axis)));
    }

    double max(int facet, int axis) {
        return Math.max(coordinate(facet, 0, axis), Math.max(coordinate(facet, 1, axis), coordinate(facet, 2, axis)));
    }

    boolean shareLevel(int a, int b) {
        return levels[2 * a] <= levels[2 * b + 1] && levels[2 * b] <= levels[2 * a + 1];
    }

    FacetGrid grid() {
        return grid;
    }

    BoundsPyramid pyramid() {
        return pyramid;
    }

    /** The cross product of an edge with the way to a point: positive on the facet's side. */
    double side(int facet, int edge, double eastM, double northM) {
        double e = east(facet, edge);
        double n = north(facet, edge);
        return (east(facet, next(edge)) - e) * (northM - n) - (north(facet, next(edge)) - n) * (eastM - e);
    }

    private boolean covers(int facet, double eastM, double northM) {
        return side(facet, 0, eastM, northM) > 0
                && side(facet, 1, eastM, northM) > 0
                && side(facet, 2, eastM, northM) > 0;
    }

    /** Where on an edge, from 0 to 1, the nearest point lies. */
    private double along(int facet, int edge, double eastM, double northM) {
        double e = east(facet, next(edge)) - east(facet, edge);
        double n = north(facet, next(edge)) - north(facet, edge);
        double t = (e * (eastM - east(facet, edge)) + n * (northM - north(facet, edge))) / (e * e + n * n);
        return t > 0 ? Math.min(t, 1) : 0;
    }

    private double squaredDistance(int facet, int edge, double eastM, double northM) {
        double t = along(facet, edge, eastM, northM);
        double e = east(facet, edge) + t * (east(facet, next(edge)) - east(facet, edge)) - eastM;
        double n = north(facet, edge) + t * (north(facet, next(edge)) - north(facet, edge)) - northM;
        return e * e + n * n;
    }

    private boolean boundsMeet(int facet, double eLo, double eHi, double nLo, double nHi) {
        return min(facet, 0) <= eHi && max(facet, 0) >= eLo && min(facet, 1) <= nHi && max(facet, 1) >= nLo;
    }

    private double coordinate(int facet, int corner, int axis) {
        return coordinates[3 * corners[3 * facet + corner] + axis];
    }

    private void orient(int facet) {
        if (areaM2(facet) < 0) {
            int second = corners[3 * facet + 1];
            corners[3 * facet + 1] = corners[3 * facet + 2];
            corners[3 * facet + 2] = second;
        }
    }

    private double freeHeightSpanM() {
        double heightM = frame.origin().heightM();
        return Math.max(HIGHEST_ROAD_M - heightM, heightM - LOWEST_ROAD_M);
    }

    private static double farthestM(Box box) {
        double e = magnitude(box, 0);
        double n = magnitude(box, 1);
        return Math.sqrt(e * e + n * n);
    }

    private static double magnitude(Box box, int axis) {
        return Math.max(-box.lo(axis), box.hi(axis));
    }
}
