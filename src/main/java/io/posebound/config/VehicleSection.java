package io.posebound.config;

import io.posebound.geo.Vec3;
import io.posebound.odometry.OdometryErrors;
import io.posebound.odometry.Resolution;
import io.posebound.odometry.Vehicle;
import java.util.List;

/** {@code [vehicle]}: the lever arm, and the bounds on the odometry's errors. */
final class VehicleSection {
    private static final Vec3 DEFAULT_ANTENNA_M = new Vec3(0, 0, 1.5);
    private static final double DEFAULT_SPEED_SCALE_ERROR = 0.03;
    private static final double DEFAULT_GYRO_BIAS_DEG_S = 1;

    private VehicleSection() {}

    static Vehicle vehicle(Section vehicle) {
        return new Vehicle(
                vehicle.get("antenna_m").map(VehicleSection::antenna).orElse(DEFAULT_ANTENNA_M),
                vehicle.number("speed_scale_error", 0, 0.5, DEFAULT_SPEED_SCALE_ERROR),
                radians(vehicle, "gyro_bias_deg_s", 0, 10, Math.toRadians(DEFAULT_GYRO_BIAS_DEG_S)));
    }

    static OdometryErrors errors(Section vehicle, Resolution resolution) {
        OdometryErrors car = OdometryErrors.ofCar(resolution);
        return new OdometryErrors(
                resolution,
                vehicle.number("speed_noise_m_s", 0, 5, car.speedNoiseMps()),
                radians(vehicle, "gyro_noise_deg_s", 0, 10, car.gyroNoiseRadS()),
                vehicle.number("gyro_scale_error", 0, 0.5, car.gyroScaleError()),
                vehicle.number("speed_threshold_m_s", 0, 5, car.speedThresholdMps()),
                radians(vehicle, "side_slip_deg", 0, 30, car.sideSlipRad()),
                vehicle.number("slope", 0, 1, car.slope()),
                vehicle.number("acceleration_m_s2", 0.1, 50, car.accelerationMps2()),
                radians(vehicle, "yaw_acceleration_deg_s2", 1, 1000, car.yawAccelerationRadS2()),
                car.corneringSlipRad(),
                car.biasWanderRadS(),
                car.scaleWander(),
                car.yawPerMetreRad());
    }

    private static Vec3 antenna(Value antenna) {
        List<Value> parts = antenna.triple("[forward, left, up] in metres");
        return new Vec3(
                parts.get(0).number(-30, 30),
                parts.get(1).number(-30, 30),
                parts.get(2).number(0, 30));
    }

    private static double radians(Section vehicle, String key, double minDeg, double maxDeg, double fallbackRad) {
        return vehicle.get(key)
                .map(value -> Math.toRadians(value.number(minDeg, maxDeg)))
                .orElse(fallbackRad);
    }
}
