package io.posebound.sim.scenario;

import io.posebound.sim.scenario.Event.Kind;
import java.util.List;

/** A scenario's events, in order of time. */
public record Events(List<Event> all) {
    public static final Events NONE = new Events(List.of());

    public List<Event> of(Kind kind) {
        return all.stream().filter(event -> event.kind() == kind).toList();
    }

    public boolean has(Kind kind) {
        return !of(kind).isEmpty();
    }

    /** The events of a kind that are under way. */
    public List<Event> during(Kind kind, double timeS) {
        return all.stream()
                .filter(event -> event.kind() == kind && event.covers(timeS))
                .toList();
    }

    /** By how much the stamps of can.log are ahead. */
    public double stampOffsetS(double timeS) {
        return size(Kind.HOST_CLOCK_STEP, timeS) + size(Kind.STAMPS_LATE, timeS);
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
