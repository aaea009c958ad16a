package io.posebound.gnss;

import io.posebound.geo.GpsTime;
import org.jspecify.annotations.Nullable;

/**
 * A new epoch of the receiver. It tells the time even when it has no range.
 *
 * @param time the receiver's time tag, as sent
 * @param timeSteppedBack the receiver's time has gone back for good, so whatever rests on earlier epochs must restart
 * @param ranges null when there is none: {@link RangeMaker#reception} says why
 */
public record EpochReport(
        GpsTime time, boolean timeSteppedBack, @Nullable RangeEpoch ranges) {}
