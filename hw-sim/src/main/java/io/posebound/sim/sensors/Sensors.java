package io.posebound.sim.sensors;

import io.posebound.sim.road.Tick;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Events;
import io.posebound.sim.scenario.Scenario;
import java.util.Random;

/** The rear wheels' speed sensors and the gyro, with their errors. Each reading is in steps of its signal. */
final class Sensors {
    private static final double HALF_TRACK_M = 0.78;

    /** Unless it sits at its bound, the gyro's bias wanders by this share of the bound as the sensor warms. */
    private static final double WANDER_SHARE = 0.1;

    private static final double WANDER_PERIOD_S = 1800;

    private final Scenario.Sensors settings;
    private final Events events;
    private final Random noise;
    private final double speedScale;
    private final double gyroScale;
    private final double gyroBiasDegS;
    private final double gyroWanderDegS;

    Sensors(Scenario scenario) {
        settings = scenario.sensors();
        events = scenario.events();
        noise = scenario.dice().stream("sensors");
        gyroWanderDegS = settings.atBounds() ? 0 : WANDER_SHARE * settings.gyroBiasDegS();
        speedScale = 1 + within(settings.speedScaleError());
        gyroScale = 1 + within(settings.gyroScaleError());
        gyroBiasDegS = within(settings.gyroBiasDegS() - gyroWanderDegS);
    }

    /** The reading of the left ({@code side} 1) or right (-1) wheel. */
    int wheel(Tick tick, double timeS, int side) {
        double trueMps = tick.at(timeS).speedMps() - side * HALF_TRACK_M * tick.yawRateRadS();
        double errorMps = settings.speedNoiseMps() * noise.nextGaussian();
        if (Math.abs(trueMps) <= Math.max(settings.speedThresholdMps(), 1e-2)) {
            return 0;
        }
        double readMps = trueMps * speedScale * (1 + events.size(Kind.WHEEL_SLIP, timeS)) + errorMps;
        int steps = saturated(readMps * 3.6 / settings.speedStepKmh());
        return settings.reverse() == Scenario.Reverse.SIGNED ? steps : Math.abs(steps);
    }

    int yawRate(Tick tick, double timeS) {
        double readDegS = gyroScale * Math.toDegrees(tick.yawRateRadS())
                + gyroBiasDegS
                + gyroWanderDegS * Math.sin(2 * Math.PI * timeS / WANDER_PERIOD_S)
                + settings.gyroNoiseDegS() * noise.nextGaussian();
        return saturated((events.active(Kind.WRONG_YAW_SIGN, timeS) ? -readDegS : readDegS) / settings.gyroStepDegS());
    }

    private double within(double bound) {
        double share = noise.nextDouble(-1, 1);
        return bound * (settings.atBounds() ? Math.signum(share) : share);
    }

    private static int saturated(double steps) {
        return (int) Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, Math.round(steps)));
    }
}
