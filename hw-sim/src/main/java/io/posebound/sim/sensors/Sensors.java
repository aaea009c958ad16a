package io.posebound.sim.sensors;

import io.posebound.sim.road.Tick;
import io.posebound.sim.scenario.Event;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Events;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.sensors.Field.Reading;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/** The wheels' speed sensors, the gyro and what else a car measures of its motion, with their errors. */
final class Sensors {
    /** Unless it sits at its bound, the gyro's bias wanders by this share of the bound as the sensor warms. */
    private static final double WANDER_SHARE = 0.1;

    private static final double WANDER_PERIOD_S = 1800;
    private static final double WHEELBASE_M = 2.7;
    private static final double STEERING_RATIO = 15;

    private final Scenario.Sensors settings;
    private final Scenario.Bus bus;
    private final Events events;
    private final Random noise;
    private final double speedScale;
    private final double gyroScale;
    private final double gyroBiasDegS;
    private final double gyroWanderDegS;
    private double steeringDeg;

    Sensors(Scenario scenario) {
        settings = scenario.sensors();
        bus = scenario.bus();
        events = scenario.events();
        noise = scenario.dice().stream("sensors");
        List<Event> held = events.of(Kind.GYRO_HELD_AT_REST);
        gyroWanderDegS = settings.atBounds() ? 0 : WANDER_SHARE * settings.gyroBiasDegS();
        speedScale = 1 + within(settings.speedScaleError());
        gyroScale = 1 + within(settings.gyroScaleError());
        gyroBiasDegS = held.isEmpty()
                ? within(settings.gyroBiasDegS() - gyroWanderDegS)
                : held.get(0).size();
    }

    /** The errors that were drawn, as TOML. */
    String trueErrors() {
        return String.format(Locale.ROOT, """
                # The true errors: reading = scale * truth + bias.
                speed_scale = %.6f
                gyro_scale = %.6f
                gyro_bias_deg_s = %.5f
                """, speedScale, gyroScale, gyroBiasDegS);
    }

    /** Puts the readings of the rear wheels and the gyro into a map. */
    void read(Tick tick, double timeS, Map<Reading, Double> readings) {
        double left = wheelMps(tick, timeS, 1, 0);
        double right = wheelMps(tick, timeS, -1, 0);
        double readDegS = gyroScale * Math.toDegrees(tick.yawRateRadS())
                + gyroBiasDegS
                + gyroWanderDegS * Math.sin(2 * Math.PI * timeS / WANDER_PERIOD_S)
                + settings.gyroNoiseDegS() * noise.nextGaussian();
        if (left == 0 && right == 0 && events.active(Kind.GYRO_HELD_AT_REST, timeS)) {
            readDegS = 0;
        }
        readDegS = events.active(Kind.WRONG_YAW_SIGN, timeS) ? -readDegS : readDegS;
        if (!events.active(Kind.SPEED_STUCK, timeS)) {
            readings.put(Reading.REAR_LEFT, left);
            readings.put(Reading.REAR_RIGHT, right);
        }
        if (!events.active(Kind.YAW_STUCK, timeS)) {
            readings.put(Reading.YAW_RATE, readDegS);
            readings.put(Reading.YAW_MAGNITUDE, Math.abs(readDegS));
            readings.put(Reading.YAW_NEGATIVE, (readDegS < 0) != bus.yawClockwise() ? 1.0 : 0.0);
        }
        if (bus.shuffled()) {
            readLookAlikes(tick, timeS, readings);
        }
    }

    private void readLookAlikes(Tick tick, double timeS, Map<Reading, Double> readings) {
        double speedMps = tick.at(timeS).speedMps();
        double size = Math.abs(speedMps);
        if (size > 0.2) {
            steeringDeg = STEERING_RATIO * Math.toDegrees(Math.atan(WHEELBASE_M * tick.yawRateRadS() / speedMps));
        }
        readings.put(Reading.FRONT_LEFT, wheelMps(tick, timeS, 1, WHEELBASE_M));
        readings.put(Reading.FRONT_RIGHT, wheelMps(tick, timeS, -1, WHEELBASE_M));
        readings.put(Reading.DASHBOARD_SPEED, size < 0.5 ? 0 : 1.04 * size + 0.4);
        readings.put(Reading.ENGINE_SPEED, 800 + 500 * size / (1 + Math.floor(size / 4)) + 10 * noise.nextGaussian());
        readings.put(Reading.STEERING_ANGLE, steeringDeg);
        readings.put(Reading.LATERAL_ACCELERATION, speedMps * tick.yawRateRadS() + 0.05 * noise.nextGaussian());
        readings.put(
                Reading.BRAKE,
                Math.abs(tick.to().speedMps()) < Math.abs(tick.from().speedMps()) - 0.003 || size == 0 ? 1.0 : 0.0);
    }

    /** The reading of a left ({@code side} 1) or right (-1) wheel, this far ahead of the rear axle. */
    private double wheelMps(Tick tick, double timeS, int side, double aheadM) {
        double alongMps = tick.at(timeS).speedMps() - side * bus.trackM() / 2 * tick.yawRateRadS();
        double trueMps = Math.copySign(Math.hypot(alongMps, aheadM * tick.yawRateRadS()), alongMps);
        double errorMps = settings.speedNoiseMps() * noise.nextGaussian();
        if (tick.to().aboard() || Math.abs(trueMps) <= Math.max(settings.speedThresholdMps(), 1e-2)) {
            return 0;
        }
        double scale = speedScale * (1 - side * bus.wheelMismatch() / 2) * (1 + events.size(Kind.WHEEL_SLIP, timeS));
        double readMps = trueMps * scale + errorMps;
        return settings.reverse() == Scenario.Reverse.SIGNED ? readMps : Math.abs(readMps);
    }

    private double within(double bound) {
        double share = noise.nextDouble(-1, 1);
        return bound * (settings.atBounds() ? Math.signum(share) : share);
    }
}
