package io.posebound.gnss;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The corrected ranges of one instant, in the order of their satellites.
 *
 * @param time the receiver's time tag, within a millisecond of GPS time
 * @param nearEcef where the corrections were computed. It promises nothing: it is a place to linearise about
 * @param base null without corrections
 */
public record RangeEpoch(
        GpsTime time,
        Vec3 nearEcef,
        List<Range> ranges,
        @Nullable BaseStation base) {
    public RangeEpoch(GpsTime time, Vec3 nearEcef, List<Range> ranges) {
        this(time, nearEcef, ranges, null);
    }
}
