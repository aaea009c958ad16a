package io.posebound.gnss.rinex;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Satellite;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All that the navigation files hold, from which is picked what a receiver would have heard at a given time. */
final class Broadcasts {
    /** About two weeks of all constellations. */
    static final int MOST = 100_000;

    private static final double REACH_S = 3 * 3600;
    private static final double IONOSPHERE_KEEPS_S = 2 * 86_400;

    /** Galileo's orbits are fitted from their reference on, and soon go astray before it. */
    private static final double GALILEO_EARLIEST_S = 1800;

    private static final Comparator<Broadcast> BY_SENDING = Comparator.comparing(Broadcast::sent);

    private final Map<Satellite, NavigableMap<GpsTime, List<Broadcast>>> ephemerides = new HashMap<>();
    private final NavigableMap<GpsTime, GnssMessage.Ionosphere> ionosphere = new TreeMap<>();
    private int size;

    /**
     * An ephemeris as a satellite sent it.
     *
     * @param sent when it began to
     * @param channel the frequency channel of a GLONASS satellite
     */
    record Broadcast(Ephemeris ephemeris, GpsTime sent, int channel) {}

    /** Of repeats, the one that was sent first is kept. A change of health is no repeat. */
    void add(Broadcast broadcast) {
        Ephemeris ephemeris = broadcast.ephemeris;
        List<Broadcast> alike = ephemerides
                .computeIfAbsent(ephemeris.satellite(), key -> new TreeMap<>())
                .computeIfAbsent(ephemeris.reference(), key -> new ArrayList<>(1));
        size -= alike.size();
        alike.removeIf(
                known -> known.ephemeris.healthy() == ephemeris.healthy() && BY_SENDING.compare(known, broadcast) > 0);
        if (alike.stream().noneMatch(known -> known.ephemeris.healthy() == ephemeris.healthy())) {
            alike.add(broadcast);
        }
        size += alike.size();
    }

    /** One set an hour is kept. Converters write zeros for a set that they never heard. */
    void add(GnssMessage.Ionosphere stated) {
        if (stated.alpha().stream().allMatch(value -> Math.abs(value) <= 0x1p-17)
                && stated.beta().stream().allMatch(value -> Math.abs(value) <= 0x1p23)
                && stated.beta().stream().anyMatch(value -> value != 0)) {
            GpsTime at = stated.statedAt();
            size += ionosphere.put(GpsTime.of(at.week(), 3600 * Math.floor(at.towS() / 3600)), stated) == null ? 1 : 0;
        }
    }

    int size() {
        return size;
    }

    /** The current ephemeris last sent by this time, healthy or not; failing that, the next one if it serves. */
    @Nullable
    Broadcast ephemeris(Satellite satellite, GpsTime time) {
        NavigableMap<GpsTime, List<Broadcast>> known = ephemerides.get(satellite);
        if (known == null) {
            return null;
        }
        double aheadS = satellite.constellation() == Constellation.GALILEO ? GALILEO_EARLIEST_S : REACH_S;
        Comparator<Broadcast> better = Comparator.<Broadcast, Boolean>comparing(each -> each.sent.compareTo(time) <= 0)
                .thenComparingDouble(each -> -Math.abs(each.sent.secondsSince(time)))
                .thenComparing(each -> !each.ephemeris.healthy());
        return known.subMap(time.plusSeconds(-REACH_S), true, time.plusSeconds(aheadS), true).values().stream()
                .flatMap(List::stream)
                .filter(each -> each.ephemeris.isCurrent(time))
                .max(better)
                .orElse(null);
    }

    GnssMessage.@Nullable Ionosphere ionosphere(GpsTime time) {
        Map.Entry<GpsTime, GnssMessage.Ionosphere> last = ionosphere.floorEntry(time);
        Map.Entry<GpsTime, GnssMessage.Ionosphere> next = ionosphere.higherEntry(time);
        if (last != null && time.secondsSince(last.getKey()) <= IONOSPHERE_KEEPS_S) {
            return last.getValue();
        }
        return next != null && next.getKey().secondsSince(time) <= IONOSPHERE_KEEPS_S ? next.getValue() : null;
    }
}
