package io.posebound.sim.scenario;

import io.posebound.sim.scenario.Event.Kind;
import java.util.List;

/** A scenario's events, in order of time. */
public record Events(List<Event> all) {
    public static final Events NONE = new Events(List.of());

    public List<Event> of(Kind kind) {
        return all.stream().filter(event -> event.kind() == kind).toList();
    }

    public boolean active(Kind kind, double timeS) {
        for (Event event : all) {
            if (event.kind() == kind && event.covers(timeS)) {
                return true;
            }
        }
        return false;
    }

    /** The summed sizes of the events of a kind that are under way; 0 when there is none. */
    public double size(Kind kind, double timeS) {
        double sum = 0;
        for (Event event : all) {
            if (event.kind() == kind && event.covers(timeS)) {
                sum += event.size();
            }
        }
        return sum;
    }
}
