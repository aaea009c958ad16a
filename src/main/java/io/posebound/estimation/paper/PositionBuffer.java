package io.posebound.estimation.paper;

import io.posebound.estimation.Settings;
import io.posebound.interval.Box;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The position history of section V-A, oldest first, filled by the paper's two spatial rules.
 *
 * <p>The rules alone would turn away every box while the vehicle stands, and a start at rest would never gather more
 * than q. So the newest q + 1 boxes always take part, in the places of the oldest. And since the boxes of one
 * spot do not always meet once shrunk, those of one standstill count as meeting; or a long stop would flush the track.
 */
final class PositionBuffer {
    private static final Comparator<Fix.Position> BY_TIME = Comparator.comparingDouble(Fix.Position::timeS);

    private final Settings.Paper settings;
    private final List<Fix.Position> spaced = new ArrayList<>();
    private final List<Fix.Position> newest = new ArrayList<>();
    private double lastMotionS = Double.POSITIVE_INFINITY;

    PositionBuffer(Settings.Paper settings) {
        this.settings = settings;
    }

    /** The wheels were seen turning at this time, and not since. */
    void movedAt(double timeS) {
        lastMotionS = timeS;
    }

    /** A position that comes late is judged against its neighbours in time. A second one for an instant is ignored. */
    void add(Fix.Position position) {
        if (Collections.binarySearch(spaced, position, BY_TIME) >= 0
                || Collections.binarySearch(newest, position, BY_TIME) >= 0) {
            return;
        }
        newest.add(place(newest, position), position);
        keepLast(newest, settings.faults() + 1);
        int at = place(spaced, position);
        if (meets(at, position)) {
            return;
        }
        if (!meets(at - 1, position)) {
            spaced.add(at, position);
            keepLast(spaced, settings.positions());
        } else if (Boxes.holds(boxOf(at - 1, position), position.box()) && !meets(at - 2, position)) {
            spaced.set(at - 1, position);
        }
    }

    /** At most o positions, all in the frame of the newest. */
    List<Fix.Position> positions() {
        List<Fix.Position> all = new ArrayList<>(spaced);
        newest.stream().filter(position -> !spaced.contains(position)).forEach(all::add);
        all.sort(BY_TIME);
        keepLast(all, settings.positions());
        return all.stream()
                .map(position -> position.in(all.get(all.size() - 1).frame()))
                .toList();
    }

    void forgetBefore(double timeS) {
        spaced.removeIf(position -> position.timeS() < timeS);
        newest.removeIf(position -> position.timeS() < timeS);
    }

    private boolean meets(int index, Fix.Position position) {
        if (index < 0 || index >= spaced.size()) {
            return false;
        }
        return Math.min(spaced.get(index).timeS(), position.timeS()) > lastMotionS
                || Boxes.meet(boxOf(index, position), position.box(), settings.density());
    }

    private Box boxOf(int index, Fix.Position inFrameOf) {
        return spaced.get(index).in(inFrameOf.frame()).box();
    }

    private static int place(List<Fix.Position> list, Fix.Position position) {
        return -1 - Collections.binarySearch(list, position, BY_TIME);
    }

    private static void keepLast(List<Fix.Position> list, int count) {
        list.subList(0, Math.max(0, list.size() - count)).clear();
    }
}
