package io.posebound.pipeline;

import io.posebound.geo.GpsTime;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Aligns the receiver's clock with the host's from the lower envelope of the arrival delays.
 *
 * <p>A block can be late but never early. So each epoch gives a latest time at which the present one could have
 * arrived without jitter, {@code arrival_i + (tag - tag_i) (1 + drift)}, and the envelope {@code e} is the least of
 * them. What remains in it is the receiver's fixed latency, within {@code [0, G]}, and the frames' stamps hold the
 * adapter's, within {@code [0, C]}. A sample taken at the epoch's instant is therefore stamped within
 * {@code [e - G - slack, e + C]}. The slack is for a minimum that has not been seen yet, and for drift since.
 */
final class ArrivalAligner implements Aligner {
    /** Two crystals at the edge of their tolerance. */
    static final double DRIFT = 100e-6;

    /** The slack is the distance from the lowest delay to the one of this rank, which is also how many are needed. */
    private static final int RANK = 3;

    private static final double WINDOW_S = 30;
    private static final int MIN_WINDOW = 8;

    /** An epoch later than this was held up for long, or carries a tag from another timeline. */
    private static final double STRAY_S = 1;

    /** Arrivals that keep the pace of their tags within this share are live, and not a backlog being read. */
    private static final double PACE_TOLERANCE = 0.5;

    private record Arrival(GpsTime tag, double timeS) {}

    private final Latency latency;
    private final Deque<Arrival> window = new ArrayDeque<>();
    private final Deque<Arrival> strays = new ArrayDeque<>();
    private @Nullable Alignment current;

    ArrivalAligner(Latency latency) {
        this.latency = latency;
    }

    @Override
    public Observation observe(GpsTime tag, double stampS) {
        Arrival arrival = new Arrival(tag, stampS);
        if (current == null) {
            return settle(arrival);
        }
        double[] bounds = envelopeBounds(tag);
        double lateS = stampS - bounds[0];
        if (-lateS > latency.receiverS() + slackS(bounds, tag)) {
            window.clear();
            strays.clear();
            current = null;
            return new Observation(settle(arrival).epoch(), true);
        }
        if (lateS > STRAY_S || tag.compareTo(window.getLast().tag()) <= 0) {
            return stray(arrival);
        }
        strays.clear();
        window.add(arrival);
        while (window.size() > MIN_WINDOW && stampS - window.getFirst().timeS() > WINDOW_S) {
            window.remove();
        }
        return new Observation(align(arrival), false);
    }

    @Override
    public @Nullable Alignment current() {
        return current;
    }

    private Observation settle(Arrival arrival) {
        return extendsLiveRun(window, arrival) ? new Observation(align(arrival), false) : Observation.UNPLACED;
    }

    /** A stray is dropped, unless strays go on arriving in step with each other: then time has stepped back. */
    private Observation stray(Arrival arrival) {
        if (!extendsLiveRun(strays, arrival)) {
            return Observation.UNPLACED;
        }
        window.clear();
        window.addAll(strays);
        strays.clear();
        return new Observation(align(arrival), true);
    }

    /** Keeps the latest arrivals with rising tags; true once there are enough and they came in real time. */
    private static boolean extendsLiveRun(Deque<Arrival> run, Arrival arrival) {
        if (!run.isEmpty()) {
            int order = arrival.tag().compareTo(run.getLast().tag());
            if (order == 0) {
                return false;
            }
            if (order < 0) {
                run.clear();
            }
        }
        run.add(arrival);
        if (run.size() > RANK) {
            run.remove();
        }
        return run.size() == RANK && keepsPace(run);
    }

    private static boolean keepsPace(Deque<Arrival> run) {
        Arrival first = run.getFirst();
        double spanS = run.getLast().tag().secondsSince(first.tag());
        double toleranceS = Math.min(STRAY_S / 2, PACE_TOLERANCE * spanS / (RANK - 1));
        return run.stream()
                .allMatch(a -> Math.abs(a.timeS() - first.timeS() - a.tag().secondsSince(first.tag())) <= toleranceS);
    }

    /**
     * Lateness beyond the receiver's latency is most likely jitter, but could be a small step back of the tags. It
     * counts as error for the epoch itself, and for the poses too when the latest epochs all have it.
     */
    private Alignment align(Arrival newest) {
        double[] bounds = envelopeBounds(newest.tag());
        double envelopeS = bounds[0];
        double earlyS = latency.receiverS() + slackS(bounds, newest.tag());
        double recentS = window.stream()
                .skip(window.size() - (long) RANK)
                .mapToDouble(a -> bound(a, newest.tag()))
                .min()
                .orElseThrow();
        current = between(newest.tag(), envelopeS - earlyS, latest(envelopeS, recentS));
        return between(newest.tag(), envelopeS - earlyS, latest(envelopeS, newest.timeS()));
    }

    private double latest(double envelopeS, double arrivalS) {
        return (arrivalS - envelopeS > latency.receiverS() ? arrivalS : envelopeS) + latency.adapterS();
    }

    private static Alignment between(GpsTime tag, double loS, double hiS) {
        return new Alignment(tag, (loS + hiS) / 2, (hiS - loS) / 2, DRIFT);
    }

    private double slackS(double[] bounds, GpsTime tag) {
        return bounds[RANK - 1]
                - bounds[0]
                + 2 * DRIFT * Math.abs(tag.secondsSince(window.getFirst().tag()));
    }

    /** In rising order. */
    private double[] envelopeBounds(GpsTime tag) {
        double[] bounds = window.stream().mapToDouble(a -> bound(a, tag)).toArray();
        Arrays.sort(bounds);
        return bounds;
    }

    private static double bound(Arrival arrival, GpsTime tag) {
        double sinceS = tag.secondsSince(arrival.tag());
        return arrival.timeS() + sinceS + DRIFT * Math.abs(sinceS);
    }
}
