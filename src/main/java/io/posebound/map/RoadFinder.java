package io.posebound.map;

import io.posebound.interval.Box;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Names the roads that a domain touches: those with a facet f for which f ∩ ([x] + [ε]) ≠ ∅ for some box [x], where [ε]
 * is the map's error. So a vehicle that is in the domain and on the map is on one of them. Use one instance a thread.
 */
public final class RoadFinder {
    private final RoadMap map;
    private final FacetClipper clipper = new FacetClipper();
    private final List<String> found = new ArrayList<>();
    private List<String> lastAnswer = List.of();

    /** The box in hand, widened sideways by the map's error. */
    private final Box reach = new Box(3);

    public RoadFinder(RoadMap map) {
        this.map = map;
    }

    /**
     * The ids of all roads that the boxes touch, sorted. A part of that list might lack the true road, so the answer is
     * empty if there are more than {@code most}, or if one of them has no id.
     *
     * @param boxes east, north and up in the map's frame, which may be unbounded; further components play no part
     */
    public List<String> touchedBy(List<Box> boxes, int most) {
        found.clear();
        for (int i = 0; i < boxes.size(); i++) {
            if (!collect(boxes.get(i), most)) {
                return List.of();
            }
        }
        Collections.sort(found);
        if (!found.equals(lastAnswer)) {
            lastAnswer = List.copyOf(found);
        }
        return lastAnswer;
    }

    /** Returns whether a whole list can still be given. */
    private boolean collect(Box box, int most) {
        double errorM = map.horizontalErrorM(box) + FacetClipper.SLACK_M;
        reach.set(0, box.lo(0) - errorM, box.hi(0) + errorM);
        reach.set(1, box.lo(1) - errorM, box.hi(1) + errorM);
        reach.set(2, box.lo(2), box.hi(2));
        return map.allFacetsIn(reach.lo(0), reach.hi(0), reach.lo(1), reach.hi(1), facet -> take(facet, most));
    }

    private boolean take(int facet, int most) {
        List<String> ids = map.roads(facet);
        if ((!ids.isEmpty() && found.containsAll(ids)) || !touches(facet)) {
            return true;
        }
        for (String id : ids) {
            if (!found.contains(id)) {
                found.add(id);
            }
        }
        return !ids.isEmpty() && found.size() <= most;
    }

    private boolean touches(int facet) {
        double upErrorM = map.verticalErrorM(facet) + FacetClipper.SLACK_M;
        clipper.load(map, facet);
        return clipper.keepBetween(0, reach.lo(0), reach.hi(0))
                && clipper.keepBetween(1, reach.lo(1), reach.hi(1))
                && clipper.keepBetween(2, reach.lo(2) - upErrorM, reach.hi(2) + upErrorM);
    }
}
