package io.posebound.odometry;

/**
 * The errors of odometry besides bias and scale, which {@link Vehicle} bounds.
 *
 * @param speedNoiseMps standard deviation of the white noise of one speed reading
 * @param gyroNoiseRadS standard deviation of the white noise of one yaw-rate reading, unless it measures more
 * @param gyroScaleError bound on the relative error of the yaw rate, tilt included
 * @param speedThresholdMps below this the wheels may read zero
 * @param sideSlipRad bound on the steady angle between heading and course; slip in corners comes on top
 * @param slope bound on rise over run of the road
 * @param accelerationMps2 bound on the rate of change of speed, which covers gaps between frames
 * @param yawAccelerationRadS2 bound on the rate of change of the yaw rate, likewise
 * @param corneringSlipRad bound on the slip angle of the rear axle for each m/s² of lateral acceleration
 * @param biasWanderRadS bound on the change of the gyro's bias in a minute; it grows with the root of the time
 * @param scaleWander bound on the change of the speed's scale in a kilometre; it grows with the root of the distance
 * @param yawPerMetreRad bound on a steady false turn for each metre, which a yaw rate from the wheels has; 0 for a gyro
 */
public record OdometryErrors(
        Resolution resolution,
        double speedNoiseMps,
        double gyroNoiseRadS,
        double gyroScaleError,
        double speedThresholdMps,
        double sideSlipRad,
        double slope,
        double accelerationMps2,
        double yawAccelerationRadS2,
        double corneringSlipRad,
        double biasWanderRadS,
        double scaleWander,
        double yawPerMetreRad) {
    /** The errors of a passenger car whose bus reports in the given steps. */
    public static OdometryErrors ofCar(Resolution resolution) {
        return new OdometryErrors(
                resolution,
                0.05,
                Math.toRadians(0.1),
                0.01,
                0.3,
                Math.toRadians(1),
                0.12,
                10,
                Math.toRadians(120),
                0.008,
                Math.toRadians(0.01),
                0.002,
                0);
    }

    /** For motion that is measured from the direction of travel rather than from the heading. */
    public OdometryErrors withoutSideSlip() {
        return new OdometryErrors(
                resolution,
                speedNoiseMps,
                gyroNoiseRadS,
                gyroScaleError,
                speedThresholdMps,
                0,
                slope,
                accelerationMps2,
                yawAccelerationRadS2,
                corneringSlipRad,
                biasWanderRadS,
                scaleWander,
                yawPerMetreRad);
    }

    /** Whether the yaw rate is made from the wheels, so that it shows no turn while they creep. */
    public boolean yawFromWheels() {
        return yawPerMetreRad > 0;
    }

    /** The largest share of a distance along the road that a slope takes from its horizontal length. */
    public double slopeShortening() {
        return 1 - 1 / Math.sqrt(1 + slope * slope);
    }
}
