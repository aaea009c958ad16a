package io.posebound.pipeline;

import io.posebound.geo.GpsTime;
import org.jspecify.annotations.Nullable;

/** Learns the link between GPS time and the pipeline's timeline from the epochs' tags and stamps. */
interface Aligner {
    /**
     * What one epoch showed.
     *
     * @param epoch where the epoch lies on the timeline; null when that is not known, and the epoch must not be used
     * @param stepped whether one clock has jumped against the other, which makes all history worthless
     */
    record Observation(@Nullable Alignment epoch, boolean stepped) {
        static final Observation UNPLACED = new Observation(null, false);
    }

    Observation observe(GpsTime tag, double stampS);

    /** The link to stamp poses with; null until known. */
    @Nullable
    Alignment current();
}
