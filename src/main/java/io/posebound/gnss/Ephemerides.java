package io.posebound.gnss;

import io.posebound.geo.GpsTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The last few ephemerides of each satellite. More than one is kept, since a stale one may follow a current one. */
final class Ephemerides {
    private static final int KEPT = 4;

    private final Map<Satellite, List<Entry>> latestFirst = new HashMap<>();

    /** An ephemeris, whose orbit is set up when it is first used. */
    static final class Entry {
        private final Ephemeris ephemeris;
        private @Nullable Orbit orbit;

        private Entry(Ephemeris ephemeris) {
            this.ephemeris = ephemeris;
        }

        Ephemeris ephemeris() {
            return ephemeris;
        }

        Orbit orbit() {
            if (orbit == null) {
                orbit = Orbit.of(ephemeris);
            }
            return orbit;
        }
    }

    void add(Ephemeris ephemeris) {
        List<Entry> entries = latestFirst.computeIfAbsent(ephemeris.satellite(), satellite -> new ArrayList<>());
        Entry entry = entries.stream()
                .filter(known -> known.ephemeris.equals(ephemeris))
                .findFirst()
                .orElseGet(() -> new Entry(ephemeris));
        entries.remove(entry);
        entries.add(0, entry);
        if (entries.size() > KEPT) {
            entries.remove(KEPT);
        }
    }

    /** The last one received that covers this time, healthy or not: a warning must override an older all-clear. */
    @Nullable
    Entry current(Satellite satellite, GpsTime time) {
        for (Entry entry : latestFirst.getOrDefault(satellite, List.of())) {
            if (entry.ephemeris.isCurrent(time)) {
                return entry;
            }
        }
        return null;
    }
}
