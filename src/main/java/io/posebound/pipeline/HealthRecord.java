package io.posebound.pipeline;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.GnssMessage;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * How the daemon is doing, sent once a second.
 *
 * @param time null until known
 * @param satellites how many gave a usable range at the newest epoch
 * @param counters totals since the start, by names in lower case with underscores
 * @param corrections the base station's, from whichever source; null to leave them out
 * @param interference null while the receiver does not report on it
 */
public record HealthRecord(
        @Nullable GpsTime time,
        double uptimeS,
        Link gnss,
        Link can,
        int satellites,
        Solves solves,
        SortedMap<String, Long> counters,
        @Nullable Link corrections,
        GnssMessage.@Nullable Interference interference) {

    /** With nothing on corrections or interference. */
    public HealthRecord(
            @Nullable GpsTime time,
            double uptimeS,
            Link gnss,
            Link can,
            int satellites,
            Solves solves,
            SortedMap<String, Long> counters) {
        this(time, uptimeS, gnss, can, satellites, solves, counters, null, null);
    }

    /** The state of a serial link. */
    public enum LinkState {
        /** The port does not exist, or has not been tried yet. */
        ABSENT,
        /** The user may not open the port. */
        FORBIDDEN,
        /** Another program holds the port. */
        BUSY,
        /** The port is open, but no valid block or frame has come lately. */
        SILENT,
        UP
    }

    /**
     * A serial link.
     *
     * @param ageS since the last valid block or frame; infinite before the first
     * @param opens how often the port has been opened
     * @param warning what is wrong or doubtful, with the remedy; empty when nothing is
     */
    public record Link(LinkState state, double ageS, long opens, String warning) {
        public Link(LinkState state, double ageS, long opens) {
            this(state, ageS, opens, "");
        }
    }

    /**
     * The estimator's solve times since the start; all zero before the first solve.
     *
     * @param cutShort how many solves the deadline ended
     */
    public record Solves(long count, long cutShort, double lastMs, double medianMs, double p99Ms, double maxMs) {}
}
