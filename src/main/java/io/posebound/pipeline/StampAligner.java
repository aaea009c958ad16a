package io.posebound.pipeline;

import io.posebound.geo.GpsTime;
import org.jspecify.annotations.Nullable;

/** For a drive without arrival times, whose epochs and frames are stamped on one time scale already. */
final class StampAligner implements Aligner {
    /** The receiver's tag is good to a millisecond; the rest is for the logger's stamps. */
    static final double ERROR_S = 0.005;

    private @Nullable Alignment current;

    @Override
    public Observation observe(GpsTime tag, double stampS) {
        boolean stepped = current != null && Math.abs(tag.secondsSince(current.gpsTimeAt(stampS))) > ERROR_S;
        if (current != null && !stepped && tag.compareTo(current.time()) <= 0) {
            return Observation.UNPLACED;
        }
        current = new Alignment(tag, stampS, ERROR_S, 0);
        return new Observation(current, stepped);
    }

    @Override
    public @Nullable Alignment current() {
        return current;
    }
}
