package io.posebound.evaluation;

import io.posebound.geo.Geodetic;
import io.posebound.geo.Vec3;
import io.posebound.map.FacetSet;
import io.posebound.map.RoadMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The part of a map that a report draws: it grows outward from the track, ring by ring, until it is wide enough or
 * full.
 *
 * @param facets in the map's order
 * @param full whether facets near the track were left out
 */
record MapExcerpt(RoadMap map, List<Integer> facets, boolean full) {
    static final int MAX_FACETS = 60_000;

    private static final double CELL_M = 50;
    private static final int RINGS = 8;

    private record Cell(long east, long north) {}

    static MapExcerpt around(List<Geodetic> track, RoadMap map, int maxFacets) {
        Set<Cell> ring = new LinkedHashSet<>();
        for (Geodetic position : track) {
            Vec3 local = map.frame().fromGeodetic(position);
            ring.add(new Cell((long) Math.floor(local.x() / CELL_M), (long) Math.floor(local.y() / CELL_M)));
        }
        Set<Cell> seen = new HashSet<>(ring);
        FacetSet chosen = new FacetSet();
        FacetSet found = new FacetSet();
        for (int distance = 0; distance <= RINGS; distance++) {
            for (Cell cell : ring) {
                double east = (double) cell.east * CELL_M;
                double north = (double) cell.north * CELL_M;
                map.facetsIn(east, east + CELL_M, north, north + CELL_M, found);
                for (int i = 0; i < found.size(); i++) {
                    if (chosen.size() == maxFacets && !chosen.contains(found.get(i))) {
                        return of(map, chosen, true);
                    }
                    chosen.add(found.get(i));
                }
            }
            ring = nextRing(ring, seen);
        }
        return of(map, chosen, false);
    }

    private static Set<Cell> nextRing(Set<Cell> ring, Set<Cell> seen) {
        Set<Cell> next = new LinkedHashSet<>();
        for (Cell cell : ring) {
            for (int i = 0; i < 9; i++) {
                Cell neighbour = new Cell(cell.east + i % 3 - 1, cell.north + i / 3 - 1);
                if (seen.add(neighbour)) {
                    next.add(neighbour);
                }
            }
        }
        return next;
    }

    private static MapExcerpt of(RoadMap map, FacetSet chosen, boolean full) {
        return new MapExcerpt(
                map,
                IntStream.range(0, chosen.size())
                        .map(chosen::get)
                        .sorted()
                        .boxed()
                        .toList(),
                full);
    }
}
