package io.posebound.pipeline;

import io.posebound.estimation.Pose;
import io.posebound.geo.GpsTime;
import org.jspecify.annotations.Nullable;

/**
 * A pose as it is sent.
 *
 * @param time the GPS time at which the pose holds; null until known
 * @param leapSeconds GPS time minus UTC
 */
public record PoseRecord(long seq, @Nullable GpsTime time, int leapSeconds, Pose pose) {}
