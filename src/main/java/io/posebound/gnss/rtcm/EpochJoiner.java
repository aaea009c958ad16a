package io.posebound.gnss.rtcm;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Constellation;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Joins the messages of one base epoch. An epoch ends with the message that says so, or else when the next begins.
 * Some bases say so too early, such as after each constellation: a message that did is not believed the next time.
 */
final class EpochJoiner {
    /** Far above the 64 cells of each of a few messages a constellation. */
    private static final int MOST_OBSERVATIONS = 2048;

    /** Within this, an older epoch is a repeat or out of order; beyond it, time has stepped back. */
    private static final double LATE_S = 30;

    private final Sink sink;
    private final List<Observation> observations = new ArrayList<>();
    private final Set<Constellation> present = EnumSet.noneOf(Constellation.class);
    private final Set<Integer> endTooEarly = new HashSet<>();
    private @Nullable GpsTime time;
    private int station;
    private int lastNumber;
    private boolean ended;

    interface Sink {
        void accept(GpsTime time, int station, List<Observation> observations);
    }

    EpochJoiner(Sink sink) {
        this.sink = sink;
    }

    void add(EpochHeader header, GpsTime at, List<Observation> more) {
        double aheadS = time == null || header.station() != station ? LATE_S : at.secondsSince(time);
        if (aheadS < 0 && aheadS > -LATE_S) {
            return;
        } else if (aheadS != 0) {
            if (!ended) {
                endTooEarly.remove(lastNumber);
            }
            end();
            time = at;
            station = header.station();
            ended = false;
            present.clear();
        }
        boolean news = !more.isEmpty() && present.add(more.get(0).satellite().constellation());
        if (ended) {
            if (news) {
                endTooEarly.add(lastNumber);
            }
        } else if (observations.size() < MOST_OBSERVATIONS) {
            observations.addAll(more);
        }
        lastNumber = header.number();
        if (header.last() && !observations.isEmpty() && !endTooEarly.contains(lastNumber)) {
            end();
        }
    }

    void end() {
        if (time != null && !observations.isEmpty()) {
            sink.accept(time, station, List.copyOf(observations));
        }
        observations.clear();
        ended = true;
    }
}
