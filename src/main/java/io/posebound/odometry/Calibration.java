package io.posebound.odometry;

/**
 * Bounds on the slow errors of the odometry, and their best values: {@code true yaw rate = reading - bias} and
 * {@code true speed = reading * (1 + scale)}.
 */
public record Calibration(
        double biasLoRadS, double biasRadS, double biasHiRadS, double scaleLo, double scale, double scaleHi) {
    /** Nothing learnt: the bounds that the user states. */
    public static Calibration stated(Vehicle vehicle) {
        double bias = vehicle.gyroBiasRadS();
        double scale = vehicle.speedScaleError();
        return new Calibration(-bias, 0, bias, -scale, 0, scale);
    }
}
