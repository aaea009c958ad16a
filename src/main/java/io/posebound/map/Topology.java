package io.posebound.map;

import io.posebound.interval.Box;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Which facets lead to which, and the paper's facet selection. Connections are found when they are first asked for, so
 * making one costs nothing, and only the recent ones are kept. One thread uses an instance at a time.
 */
public final class Topology {
    private static final int REMEMBERED_FACETS = 50_000;

    private final RoadMap map;
    private final Contact contact;
    private final FacetSet candidates = new FacetSet();
    private final Map<Integer, int[]> remembered = new LinkedHashMap<>(16, 0.75f, true);

    public Topology(RoadMap map) {
        this.map = map;
        this.contact = new Contact(map);
    }

    /** The facets onto which a vehicle can pass from this one. */
    public int[] neighbours(int facet) {
        return rememberedNeighbours(facet).clone();
    }

    /**
     * Every facet that a vehicle can be on after covering at most {@code distanceM} on the road from a point in one of
     * the boxes (east, north, up): those joined to a start by facets that all lie within that distance of a box.
     */
    public FacetSet reachable(List<Box> starts, double distanceM) {
        FacetSet reached = new FacetSet();
        for (Box start : starts) {
            addFacetsUnder(start, reached);
        }
        double limitM = distanceM + Math.sqrt(2) * map.horizontalErrorM() + FacetClipper.SLACK_M;
        for (int i = 0; i < reached.size(); i++) {
            for (int neighbour : rememberedNeighbours(reached.get(i))) {
                if (!reached.contains(neighbour) && isWithin(neighbour, starts, limitM)) {
                    reached.add(neighbour);
                }
            }
        }
        return reached;
    }

    /** For each facet the number of its connected part. Parts are numbered from 0, in the order of their facets. */
    public int[] parts() {
        int[] parent = IntStream.range(0, map.facetCount()).toArray();
        for (int facet = 0; facet < parent.length; facet++) {
            contact.candidates(facet, candidates);
            for (int i = 0; i < candidates.size(); i++) {
                int a = root(parent, facet);
                int b = root(parent, candidates.get(i));
                if (a != b && contact.joins(facet, candidates.get(i))) {
                    parent[Math.max(a, b)] = Math.min(a, b);
                }
            }
        }
        // A parent comes before its children, so it already holds the part's number when they are reached.
        int count = 0;
        for (int facet = 0; facet < parent.length; facet++) {
            parent[facet] = parent[facet] == facet ? count++ : parent[parent[facet]];
        }
        return parent;
    }

    private static int root(int[] parent, int facet) {
        int root = facet;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }

    private int[] rememberedNeighbours(int facet) {
        if (remembered.size() > REMEMBERED_FACETS) {
            remembered.remove(remembered.keySet().iterator().next());
        }
        return remembered.computeIfAbsent(facet, this::findNeighbours);
    }

    private int[] findNeighbours(int facet) {
        contact.candidates(facet, candidates);
        int[] found = new int[candidates.size()];
        int count = 0;
        for (int i = 0; i < candidates.size(); i++) {
            if (candidates.get(i) != facet && contact.joins(facet, candidates.get(i))) {
                found[count++] = candidates.get(i);
            }
        }
        return Arrays.copyOf(found, count);
    }

    private void addFacetsUnder(Box box, FacetSet found) {
        double errorM = map.horizontalErrorM(box) + FacetClipper.SLACK_M;
        FacetClipper clipper = new FacetClipper();
        map.facetsIn(box.lo(0) - errorM, box.hi(0) + errorM, box.lo(1) - errorM, box.hi(1) + errorM, candidates);
        for (int i = 0; i < candidates.size(); i++) {
            int facet = candidates.get(i);
            double upErrorM = map.verticalErrorM(facet) + FacetClipper.SLACK_M;
            clipper.load(map, facet);
            if (clipper.keepBetween(0, box.lo(0) - errorM, box.hi(0) + errorM)
                    && clipper.keepBetween(1, box.lo(1) - errorM, box.hi(1) + errorM)
                    && clipper.keepBetween(2, box.lo(2) - upErrorM, box.hi(2) + upErrorM)) {
                found.add(facet);
            }
        }
    }

    /** Judged by the facet's bounding box, which is never further away than the facet. */
    private boolean isWithin(int facet, List<Box> boxes, double distanceM) {
        for (Box box : boxes) {
            double e = Math.max(0, Math.max(map.min(facet, 0) - box.hi(0), box.lo(0) - map.max(facet, 0)));
            double n = Math.max(0, Math.max(map.min(facet, 1) - box.hi(1), box.lo(1) - map.max(facet, 1)));
            if (e * e + n * n <= distanceM * distanceM) {
                return true;
            }
        }
        return false;
    }
}
