package io.posebound.map;

/**
 * Whether a vehicle may pass from one facet to another: they share a level, they touch or overlap within the vertex
 * error, and their heights agree there. No vertex need be shared, so T-junctions and separate polygons count. In doubt
 * the answer is yes. One thread uses an instance at a time.
 */
final class Contact {
    /** A kerb, or the rounding of heights in a file. */
    private static final double STEP_M = 0.2;

    /** The steepest slope across a gap between two facets. */
    private static final double SLOPE = 0.35;

    private final RoadMap map;
    private final double gapM;
    private final FacetClipper clipper = new FacetClipper();

    Contact(RoadMap map) {
        this.map = map;
        // Both facets may be off, each in both directions; a centimetre covers the rounding of coordinates.
        gapM = 2 * Math.sqrt(2) * map.statedHorizontalErrorM() + 0.01;
    }

    /** Replaces the content of {@code found} by the facets that might touch this one. */
    void candidates(int facet, FacetSet found) {
        map.facetsIn(
                map.min(facet, 0) - gapM,
                map.max(facet, 0) + gapM,
                map.min(facet, 1) - gapM,
                map.max(facet, 1) + gapM,
                found);
    }

    /** Symmetric in its arguments. */
    boolean joins(int one, int other) {
        int a = Math.min(one, other);
        int b = Math.max(one, other);
        if (!map.shareLevel(a, b) || !clipToSurroundings(a, b)) {
            return false;
        }
        double toleranceM = map.verticalErrorM(a) + map.verticalErrorM(b) + STEP_M + SLOPE * gapM;
        boolean notAllAbove = false;
        boolean notAllBelow = false;
        for (int i = 0; i < clipper.size(); i++) {
            double stepM = clipper.coordinate(i, 2) - map.upAt(a, clipper.coordinate(i, 0), clipper.coordinate(i, 1));
            notAllAbove |= stepM <= toleranceM;
            notAllBelow |= stepM >= -toleranceM;
        }
        return notAllAbove && notAllBelow;
    }

    /** Leaves in the clipper the part of facet b within the gap of facet a, seen from above. */
    private boolean clipToSurroundings(int a, int b) {
        clipper.load(map, b);
        for (int edge = 0; edge < 3; edge++) {
            double outwardE = map.north(a, RoadMap.next(edge)) - map.north(a, edge);
            double outwardN = map.east(a, edge) - map.east(a, RoadMap.next(edge));
            double limit = outwardE * map.east(a, edge) + outwardN * map.north(a, edge);
            double length = Math.sqrt(outwardE * outwardE + outwardN * outwardN);
            if (!clipper.keep(outwardE, outwardN, 0, limit + gapM * length)) {
                return false;
            }
        }
        return clipper.keepBetween(0, map.min(a, 0) - gapM, map.max(a, 0) + gapM)
                && clipper.keepBetween(1, map.min(a, 1) - gapM, map.max(a, 1) + gapM);
    }
}
