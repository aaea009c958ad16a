package io.posebound.sim.road;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The window of a route around the vehicle: what the driver sees ahead, and what can be retraced in reverse. */
final class RoadAhead {
    private static final int REMEMBERED_ARCS = 1000;

    private final Route route;
    private final List<Arc> ahead = new ArrayList<>();
    private final Deque<Arc> behind = new ArrayDeque<>();

    RoadAhead(Route route) {
        this.route = route;
    }

    /** Arc 0 is the one under the vehicle. */
    Arc arc(int index) {
        while (ahead.size() <= index) {
            ahead.add(route.next());
        }
        return ahead.get(index);
    }

    /** How many arcs are fixed already. */
    int planned() {
        return ahead.size();
    }

    /** Goes on from a later arc, which the vehicle has reached without driving. */
    void skipTo(int index) {
        ahead.subList(0, index).clear();
        behind.clear();
    }

    void pass() {
        behind.addFirst(ahead.remove(0));
        if (behind.size() > REMEMBERED_ARCS) {
            behind.removeLast();
        }
    }

    /** From the start of arc 0, goes back the way the vehicle came and then returns. Gives the arcs of the way back. */
    int retrace(double distanceM) {
        List<Arc> back = new ArrayList<>();
        for (Arc arc : behind) {
            if (arc.direction() < 0 || back.size() * Arc.LENGTH_M >= distanceM) {
                break;
            }
            back.add(arc.retraced());
            ahead.add(0, arc);
        }
        ahead.addAll(0, back);
        return back.size();
    }
}
