package io.posebound.estimation.horizon;

import io.posebound.estimation.Estimate;

/** The components of the boxes that this estimator paves: the present pose, then the slow errors of the odometry. */
final class State {
    static final int EAST = Estimate.Found.EAST;
    static final int NORTH = Estimate.Found.NORTH;
    static final int UP = Estimate.Found.UP;

    /** The direction of travel. The heading differs from it by the steady side slip. */
    static final int YAW = Estimate.Found.YAW;

    static final int BIAS = 4;
    static final int SCALE = 5;
    static final int GYRO_SCALE = 6;
    static final int DIMENSIONS = 7;

    private State() {}
}
