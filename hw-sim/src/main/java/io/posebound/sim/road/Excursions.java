package io.posebound.sim.road;

import io.posebound.sim.scenario.Event;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Events;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Takes the route off the mapped roads, and back, when the scenario's events say so. */
final class Excursions {
    /** After the route has reached a yard, the vehicle straightens up. */
    private static final int STRAIGHTENING_ARCS = 60;

    private final Route route;
    private final DoubleUnaryOperator beyondKerbM;
    private final Deque<Event> due = new ArrayDeque<>();
    private @Nullable Event current;
    private boolean parking;
    private double returnS = Double.POSITIVE_INFINITY;

    /** A yard that the vehicle is to stop in, so many arcs ahead. */
    record Yard(Event event, int arcs) {}

    Excursions(Route route, Events events, DoubleUnaryOperator beyondKerbM) {
        this.route = route;
        this.beyondKerbM = beyondKerbM;
        for (Event event : events.all()) {
            if (isParkedAtStart(event)) {
                current = event;
                returnS = 0;
            } else if (event.kind() == Kind.PARALLEL_ROAD || event.kind() == Kind.PARKED_OFF_MAP) {
                due.add(event);
            }
        }
    }

    static boolean isParkedAtStart(Event event) {
        return event.kind() == Kind.PARKED_OFF_MAP && event.atS() == 0;
    }

    /**
     * Steers the part of the route that is not yet fixed, and returns a yard once the way into it is.
     *
     * @param reachedS when the vehicle will get to that part
     */
    @Nullable
    Yard steer(double reachedS, int plannedArcs) {
        Event event = current;
        if (event == null && !due.isEmpty() && due.getFirst().atS() <= reachedS) {
            event = due.removeFirst();
            current = event;
            parking = event.kind() == Kind.PARKED_OFF_MAP;
            returnS = event.atS() + event.forS();
            route.leave(parking ? beyondKerbM.applyAsDouble(event.size()) : event.size(), !parking);
        } else if (event != null && parking) {
            if (route.settled()) {
                parking = false;
                returnS = Double.POSITIVE_INFINITY;
                return new Yard(event, plannedArcs + STRAIGHTENING_ARCS);
            }
        } else if (event != null && reachedS >= returnS) {
            current = null;
            route.leave(0, false);
        }
        return null;
    }

    /** The vehicle has stopped in its yard, and will go back to the road from there. */
    void parked() {
        returnS = 0;
    }
}
