package io.posebound.odometry;

import io.posebound.geo.Vec3;

/**
 * What the user states of the vehicle and its sensors.
 *
 * @param antennaM forward, left and up from the reference point
 * @param speedScaleError bound on the relative error of the speed
 * @param gyroBiasRadS bound on the bias of the yaw rate
 * @param antennaErrorM bounds on the error of {@code antennaM}, in the same directions
 */
public record Vehicle(Vec3 antennaM, double speedScaleError, double gyroBiasRadS, Vec3 antennaErrorM) {
    /** With an antenna whose place has been measured. */
    public Vehicle(Vec3 antennaM, double speedScaleError, double gyroBiasRadS) {
        this(antennaM, speedScaleError, gyroBiasRadS, Vec3.ZERO);
    }
}
