package io.posebound.estimation;

import org.jspecify.annotations.Nullable;

/**
 * The product's answer for one instant.
 *
 * @param reason why the status is not {@link Status#OK}; empty when it is
 * @param domain present when the status is {@link Status#OK} or {@link Status#DEGRADED}
 */
public record Pose(Status status, String reason, @Nullable Domain domain) {}
