package io.posebound.pipeline;

import io.posebound.geo.GpsTime;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * How the daemon is doing, sent once a second.
 *
 * @param time null until known
 * @param satellites how many gave a usable range at the newest epoch
 * @param counters totals since the start, by names in lower case with underscores
 */
public record HealthRecord(
        @Nullable GpsTime time,
        double uptimeS,
        Link gnss,
        Link can,
        int satellites,
        Solves solves,
        SortedMap<String, Long> counters) {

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
     */
    public record Link(LinkState state, double ageS, long opens) {}

    /**
     * The estimator's solve times since the start; all zero before the first solve.
     *
     * @param cutShort how many solves the deadline ended
     */
    public record Solves(long count, long cutShort, double lastMs, double medianMs, double p99Ms, double maxMs) {}
}
