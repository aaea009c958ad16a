package io.posebound.estimation;

import io.posebound.gnss.ErrorModel;
import io.posebound.odometry.OdometryErrors;
import io.posebound.odometry.Vehicle;

/**
 * What every method is told.
 *
 * @param risk the probability that one pose's domain may miss the truth
 * @param alertLimitM a radius beyond this is {@link Status#DEGRADED}
 */
public record Settings(
        Vehicle vehicle,
        OdometryErrors odometry,
        ErrorModel errorModel,
        double risk,
        double alertLimitM,
        Paper paper,
        BaseDatum datum) {

    /** With a base station's coordinates taken as they are. */
    public Settings(
            Vehicle vehicle,
            OdometryErrors odometry,
            ErrorModel errorModel,
            double risk,
            double alertLimitM,
            Paper paper) {
        this(vehicle, odometry, errorModel, risk, alertLimitM, paper, BaseDatum.AS_STATED);
    }

    public static final double DEFAULT_RISK = 1e-3;
    public static final double DEFAULT_ALERT_LIMIT_M = 25;

    /**
     * The parameters of the paper's horizon.
     *
     * @param positions o, the length of the position buffer
     * @param faults q, how many of its positions may be wrong
     * @param density the ratio by which boxes are shrunk before the filling rules test them
     */
    public record Paper(int positions, int faults, double density) {
        public static final Paper DEFAULT = new Paper(10, 1, 2);
    }
}
