package io.posebound.map.write;

import io.posebound.geo.Geodetic;
import io.posebound.geo.Vec3;
import io.posebound.map.FacetSet;
import io.posebound.map.RoadMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Geometry that is allowed, but is more often a mistake than a road. Each finding gives a place to look at. */
final class Suspicions {
    private static final double STEEPEST_ROAD = 0.35;

    /** The slope of a smaller facet is mostly the rounding of its heights. */
    private static final double TELLING_AREA_M2 = 1;

    private static final double HEADROOM_M = 2;

    private final RoadMap map;
    private final FacetSet nearby = new FacetSet();
    private final List<String> findings = new ArrayList<>();

    private Suspicions(RoadMap map) {
        this.map = map;
    }

    static List<String> of(RoadMap map, Parts parts) {
        Suspicions found = new Suspicions(map);
        List<Parts.Part> islands =
                parts.largestFirst().subList(1, parts.largestFirst().size());
        if (!islands.isEmpty()) {
            found.add(
                    "parts that no road joins to the largest",
                    islands.size(),
                    islands.get(0).firstFacet());
        }
        found.look("facets steeper than 35 %", found::isSteep);
        found.look("facets with another less than 2 m above", found::isLowRoofed);
        found.look("facets at a height of exactly 0, which may stand for none", found::isAtZero);
        return found.findings;
    }

    private void look(String what, IntPredicate test) {
        int[] facets = IntStream.range(0, map.facetCount())
                .filter(facet -> Double.isFinite(map.verticalErrorM(facet)))
                .filter(test)
                .toArray();
        if (facets.length > 0) {
            add(what, facets.length, facets[0]);
        }
    }

    private void add(String what, int count, int facet) {
        Geodetic place = map.frame().toGeodetic(centre(facet));
        findings.add(
                String.format(Locale.ROOT, "%s: %d (one at %.6f, %.6f)", what, count, place.latDeg(), place.lonDeg()));
    }

    private boolean isSteep(int facet) {
        Vec3 u = corner(facet, 1).minus(corner(facet, 0));
        Vec3 v = corner(facet, 2).minus(corner(facet, 0));
        double sideways = Math.hypot(u.y() * v.z() - u.z() * v.y(), u.z() * v.x() - u.x() * v.z());
        return map.areaM2(facet) > TELLING_AREA_M2 && sideways > STEEPEST_ROAD * 2 * map.areaM2(facet);
    }

    /** Too far apart for one road, and too close for two: often two surveys with different height references. */
    private boolean isLowRoofed(int facet) {
        Vec3 centre = centre(facet);
        map.facetsIn(centre.x(), centre.x(), centre.y(), centre.y(), nearby);
        for (int i = 0; i < nearby.size(); i++) {
            int other = nearby.get(i);
            if (other != facet && map.distanceM(other, centre.x(), centre.y()) == 0) {
                double gapM = map.upAt(other, centre.x(), centre.y()) - centre.z();
                if (gapM > map.verticalErrorM(facet) + map.verticalErrorM(other) && gapM < HEADROOM_M) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isAtZero(int facet) {
        return IntStream.range(0, 3)
                .allMatch(i -> Math.abs(map.frame().toGeodetic(corner(facet, i)).heightM()) < 1e-4);
    }

    private Vec3 centre(int facet) {
        return corner(facet, 0).plus(corner(facet, 1)).plus(corner(facet, 2)).times(1.0 / 3);
    }

    private Vec3 corner(int facet, int corner) {
        return new Vec3(map.east(facet, corner), map.north(facet, corner), map.up(facet, corner));
    }
}
