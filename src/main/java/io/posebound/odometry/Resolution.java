package io.posebound.odometry;

/** The steps in which the vehicle's bus reports speed and yaw rate. */
public record Resolution(double speedMps, double yawRateRadS) {}
