package io.posebound.map.write;

import io.posebound.map.RoadMap;
import io.posebound.map.Topology;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A map's connected parts, by size. */
final class Parts {
    /** A part's area counts overlapping facets twice. */
    record Part(int firstFacet, double areaM2) {}

    private final int[] partOfFacet;
    private final List<Part> largestFirst;

    Parts(RoadMap map) {
        partOfFacet = new Topology(map).parts();
        int count = Arrays.stream(partOfFacet).max().orElseThrow() + 1;
        int[] firstFacets = new int[count];
        double[] areasM2 = new double[count];
        for (int facet = partOfFacet.length - 1; facet >= 0; facet--) {
            firstFacets[partOfFacet[facet]] = facet;
            areasM2[partOfFacet[facet]] += map.areaM2(facet);
        }
        largestFirst = IntStream.range(0, count)
                .mapToObj(part -> new Part(firstFacets[part], areasM2[part]))
                .sorted(Comparator.comparingDouble(Part::areaM2).reversed())
                .toList();
    }

    List<Part> largestFirst() {
        return largestFirst;
    }

    boolean isInLargest(int facet) {
        return partOfFacet[facet] == partOfFacet[largestFirst.get(0).firstFacet()];
    }
}
