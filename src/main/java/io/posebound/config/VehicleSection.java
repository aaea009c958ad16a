package io.posebound.config;

import io.posebound.geo.Vec3;
import io.posebound.odometry.OdometryErrors;
import io.posebound.odometry.Resolution;
import io.posebound.odometry.Vehicle;
import io.posebound.odometry.can.SignalChoice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code [vehicle]}: the lever arm, and the bounds on the odometry's errors. */
final class VehicleSection {
    private static final Vec3 DEFAULT_ANTENNA_M = new Vec3(0, 0, 1.5);
    private static final double DEFAULT_SPEED_SCALE_ERROR = 0.03;
    private static final double DEFAULT_GYRO_BIAS_DEG_S = 1;

    /** Load moves to the outer wheel in a turn, and changes both rolling radii. */
    private static final double WHEELS_SCALE_ERROR = 0.1;

    private VehicleSection() {}

    static Vehicle vehicle(Section vehicle) {
        return new Vehicle(
                vehicle.get("antenna_m").map(VehicleSection::antenna).orElse(DEFAULT_ANTENNA_M),
                vehicle.number("speed_scale_error", 0, 0.5, DEFAULT_SPEED_SCALE_ERROR),
                radians(vehicle, "gyro_bias_deg_s", 0, 10, Math.toRadians(DEFAULT_GYRO_BIAS_DEG_S)),
                vehicle.get("antenna_error_m").map(VehicleSection::antennaError).orElse(Vec3.ZERO));
    }

    /** With {@code wheels}, the yaw rate comes from them and not from a gyro. */
    static OdometryErrors errors(Section vehicle, Resolution resolution, SignalChoice.YawRate.@Nullable Wheels wheels) {
        OdometryErrors car = OdometryErrors.ofCar(resolution);
        double speedNoiseMps = vehicle.number("speed_noise_m_s", 0, 5, car.speedNoiseMps());
        double yawNoiseRadS = wheels == null ? car.gyroNoiseRadS() : Math.sqrt(2) * speedNoiseMps / wheels.trackM();
        return new OdometryErrors(
                resolution,
                speedNoiseMps,
                radians(vehicle, "gyro_noise_deg_s", 0, 10, yawNoiseRadS),
                vehicle.number("gyro_scale_error", 0, 0.5, wheels == null ? car.gyroScaleError() : WHEELS_SCALE_ERROR),
                vehicle.number("speed_threshold_m_s", 0, 5, car.speedThresholdMps()),
                radians(vehicle, "side_slip_deg", 0, 30, car.sideSlipRad()),
                vehicle.number("slope", 0, 1, car.slope()),
                vehicle.number("acceleration_m_s2", 0.1, 50, car.accelerationMps2()),
                radians(vehicle, "yaw_acceleration_deg_s2", 1, 1000, car.yawAccelerationRadS2()),
                radians(vehicle, "cornering_slip_deg", 0, 5, car.corneringSlipRad()),
                radians(vehicle, "gyro_wander_deg_s", 0, 1, car.biasWanderRadS()),
                vehicle.number("speed_scale_wander", 0, 0.1, car.scaleWander()),
                wheels == null ? 0 : wheels.ratioError() / wheels.trackM());
    }

    /** The true speed over the bus's reading. */
    static double speedScale(Section vehicle) {
        return vehicle.number("speed_scale", 0.5, 2, 1);
    }

    private static Vec3 antenna(Value antenna) {
        List<Value> parts = antenna.triple("[forward, left, up] in metres");
        return new Vec3(
                parts.get(0).number(-30, 30),
                parts.get(1).number(-30, 30),
                parts.get(2).number(0, 30));
    }

    private static Vec3 antennaError(Value error) {
        if (error.content() instanceof Number) {
            double eachM = error.number(0, 30);
            return new Vec3(eachM, eachM, eachM);
        }
        return error.vector("[forward, left, up] in metres, or one number for all", 0, 30);
    }

    private static double radians(Section vehicle, String key, double minDeg, double maxDeg, double fallbackRad) {
        return vehicle.get(key)
                .map(value -> Math.toRadians(value.number(minDeg, maxDeg)))
                .orElse(fallbackRad);
    }
}
