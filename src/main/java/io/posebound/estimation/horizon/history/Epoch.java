package io.posebound.estimation.horizon.history;

import io.posebound.gnss.RangeEpoch;
import io.posebound.gnss.Satellite;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The ranges of one instant, with what they say by themselves.
 *
 * @param timeErrorS a bound on the error of {@code timeS}, which is on the odometry's timeline
 * @param velocity from Doppler
 * @param meanVelocity from the change of the phases since the epoch before
 * @param steady the satellites whose phases changed as that velocity explains: no slip, and no reflection in motion
 */
public record Epoch(
        double timeS,
        double timeErrorS,
        RangeEpoch ranges,
        @Nullable Velocity velocity,
        @Nullable Velocity meanVelocity,
        Set<Satellite> steady) {}
