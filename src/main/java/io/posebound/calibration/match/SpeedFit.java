package io.posebound.calibration.match;

import io.posebound.calibration.fit.Estimate;
import io.posebound.calibration.fit.Regression;
import io.posebound.calibration.fit.Trace;
import io.posebound.calibration.sky.Leg;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A signal x against the satellites' speed: {@code speed(t) = factor * x(t + delay) + offset - left * yaw rate}.
 *
 * @param offsetMps exactly 0 unless it was left free
 * @param leftM the antenna's place; known only with a yaw rate
 * @param residualMps the typical residual
 */
public record SpeedFit(
        Estimate factor, Estimate offsetMps, Estimate delayS, Estimate leftM, double residualMps, double cost) {
    /** What the model leaves out: the body sways, and the tyres creep. */
    private static final double MODEL_SIGMA_MPS = 0.02;

    private static final double MODEL_SIGMA_SHARE = 0.002;
    private static final double DELAY_SIGMA_S = 0.5;
    private static final double LEVER_SIGMA_M = 10;
    private static final int DELAY_ROUNDS = 3;
    private static final Trace STRAIGHT = new Trace.Builder().build();

    /** With factor and offset free, and no knowledge of turns. Null if the signal does not vary. */
    public static @Nullable SpeedFit of(List<Leg> legs, Trace signal) {
        return of(legs, signal, STRAIGHT, true);
    }

    /** The full model. Null if the legs do not determine it. */
    public static @Nullable SpeedFit of(List<Leg> legs, Trace signal, Trace yawRateRadS, boolean withOffset) {
        double factor = 0;
        double delayS = 0;
        for (int round = 0; ; round++) {
            Regression regression = new Regression(5)
                    .prior(1, 0, withOffset ? 1e6 : 1e-9)
                    .prior(2, -delayS, DELAY_SIGMA_S)
                    .prior(3, 0, LEVER_SIGMA_M)
                    .prior(4, 0, LEVER_SIGMA_M);
            for (Leg leg : legs) {
                double timeS = leg.timeS() + delayS;
                double speed = leg.speedMps();
                double turn = yawRateRadS.mean(leg.timeS(), leg.halfS());
                // A chord is shorter than its arc, and an antenna off the axle also moves sideways.
                regression.add(
                        leg.timeS(),
                        Regression.NO_GROUP,
                        speed * (1 + Math.pow(turn * leg.halfS(), 2) / 6),
                        sigmaMps(leg),
                        signal.mean(timeS, leg.halfS()),
                        1,
                        factor * signal.slope(timeS),
                        -turn,
                        turn * turn / (2 * Math.max(1, speed)));
            }
            Regression.Fit fit = regression.solve();
            if (fit == null) {
                return null;
            }
            factor = fit.get(0).value();
            delayS += fit.get(2).value();
            if (round == DELAY_ROUNDS) {
                return new SpeedFit(
                        fit.get(0),
                        withOffset ? fit.get(1) : new Estimate(0, 0),
                        new Estimate(delayS, fit.get(2).sigma()),
                        fit.get(3),
                        fit.scale() * Legs.median(legs, SpeedFit::sigmaMps),
                        fit.cost());
            }
        }
    }

    /** Whether the signal is the speed, and not just something that grows with it. */
    public boolean matches(List<Leg> legs) {
        double noiseMps = Legs.median(legs, SpeedFit::sigmaMps);
        return factor.value() > 3 * factor.margin() && residualMps < 0.15 + 3 * noiseMps;
    }

    /** The signal in m/s. */
    public Trace apply(Trace signal) {
        return signal.scaled(factor.value(), offsetMps.value());
    }

    SpeedFit withFactorTimes(double ratio) {
        return new SpeedFit(factor.times(ratio), offsetMps, delayS, leftM, residualMps, cost);
    }

    static double sigmaMps(Leg leg) {
        return Math.hypot(leg.sigmaMps(), MODEL_SIGMA_MPS + MODEL_SIGMA_SHARE * leg.speedMps());
    }
}
