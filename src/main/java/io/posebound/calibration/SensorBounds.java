package io.posebound.calibration;

import io.posebound.calibration.fit.Estimate;
import io.posebound.calibration.fit.Trace;
import io.posebound.calibration.match.TurnFit;
import io.posebound.config.Configuration;
import io.posebound.odometry.OdometryErrors;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Writes the bounds on the sensors' errors: what was measured, its margin, and an allowance for other days. */
final class SensorBounds {
    /** Tyres wear, warm up and lose air. */
    private static final double SPEED_ALLOWANCE = 0.01;

    private static final double BIAS_ALLOWANCE_DEG_S = 0.2;
    private static final double GYRO_ALLOWANCE = 0.01;

    /** Tyres slip in a bend, which makes the track seem wider. */
    private static final double TRACK_ALLOWANCE = 0.05;

    /** A gyro whose unit is known is not further off than this. */
    private static final double RATED_GYRO_ERROR = 0.1;

    private static final double MOST_SCALE_ERROR = 0.5;
    private static final double UNSEEN_BIAS_DEG_S = 2;
    private static final double WIDE_SPEED_MARGIN = 0.02;
    private static final double WIDE_GYRO_MARGIN = 0.05;
    private static final double NOISE_FACTOR = 1.5;

    private final Installation installation;
    private final Configuration configuration;
    private final OdometryErrors stated;
    private final Draft draft;

    /** The configuration is the one that decoded the odometry, so it holds the user's bounds, or the defaults. */
    SensorBounds(Installation installation, Configuration configuration, Draft draft) {
        this.installation = installation;
        this.configuration = configuration;
        this.draft = draft;
        stated = configuration
                .settings(configuration.motionSignals().resolution())
                .odometry();
    }

    /** A {@code rated} gyro has its scale from a DBC file, and not from this drive. */
    void write(SignalEntries.Doubts doubts, boolean rated) {
        speedScale(doubts.speedScale());
        bias();
        gyroScale(doubts.gyroScale(), rated);
        Trace speed = installation.odometry().absoluteSpeedMps();
        DoublePredicate moving = timeS -> speed.at(timeS) > 1;
        raise("speed_noise_m_s", speed.noise(moving), stated.speedNoiseMps(), 5);
        raise(
                "gyro_noise_deg_s",
                Math.toDegrees(installation.odometry().yawRateRadS().noise(moving)),
                Math.toDegrees(stated.gyroNoiseRadS()),
                10);
        raise("speed_threshold_m_s", thresholdMps(speed), stated.speedThresholdMps(), 5);
    }

    private void speedScale(double doubt) {
        Estimate scale = installation.speed().factor();
        check("speed_scale_error", scale, 1, configuration.vehicle().speedScaleError());
        offer(
                "speed_scale_error",
                Math.min(MOST_SCALE_ERROR, scale.boundAbout(1) + SPEED_ALLOWANCE + doubt),
                "True speed over the decoded one: " + Numbers.measured(scale) + ", and " + SPEED_ALLOWANCE
                        + " more for the tyres.");
        if (scale.margin() > WIDE_SPEED_MARGIN) {
            note(
                    "speed_scale_error",
                    "The speed's scale is only roughly known",
                    "Drive two kilometres under an open sky");
        }
    }

    private void bias() {
        TurnFit turn = installation.turn();
        if (installation.byWheels()) {
            offer("gyro_bias_deg_s", BIAS_ALLOWANCE_DEG_S / 2, "Wheels have no bias at rest: see ratio_error.");
        } else if (turn == null) {
            offer("gyro_bias_deg_s", UNSEEN_BIAS_DEG_S, "Not observed.");
            note("gyro_bias_deg_s", "The gyro's bias did not show", Advice.TURNS);
        } else {
            Estimate bias = turn.biasAt(installation.odometry().yawRateRadS()).times(Math.toDegrees(1));
            check(
                    "gyro_bias_deg_s",
                    bias,
                    0,
                    Math.toDegrees(configuration.vehicle().gyroBiasRadS()));
            offer(
                    "gyro_bias_deg_s",
                    Math.min(10, bias.boundAbout(0) + BIAS_ALLOWANCE_DEG_S),
                    "Reading on a straight: " + Numbers.measured(bias) + ", and " + BIAS_ALLOWANCE_DEG_S
                            + " more for temperature.");
        }
    }

    private void gyroScale(double doubt, boolean rated) {
        TurnFit turn = installation.turn();
        Estimate scale = turn == null ? new Estimate(1, 1) : turn.factor();
        if (scale.value() + scale.margin() < 0) {
            draft.note("WRONG: the yaw rate turns against the satellites' course", "Reverse [can] yaw_rate_positive");
        }
        check("gyro_scale_error", scale, 1, stated.gyroScaleError());
        double allowance = installation.byWheels() ? TRACK_ALLOWANCE : GYRO_ALLOWANCE;
        double bound = Math.min(MOST_SCALE_ERROR, scale.boundAbout(1) + allowance + doubt);
        String measured = "True turn over reading: " + Numbers.measured(scale);
        if (rated && bound > RATED_GYRO_ERROR && scale.margin() > WIDE_GYRO_MARGIN && scale.allows(1, 0)) {
            offer("gyro_scale_error", RATED_GYRO_ERROR, measured + ", so this rests on the DBC file's unit.");
        } else {
            offer("gyro_scale_error", bound, measured + ", and " + allowance + " more for tilt and slip.");
        }
        if (scale.margin() > WIDE_GYRO_MARGIN) {
            note("gyro_scale_error", "The drive turns too little to show the yaw rate's scale", Advice.TURNS);
        }
    }

    /** The typical reading next to a standstill. One wheel may still read zero then, so it is the second. */
    private static double thresholdMps(Trace speed) {
        double[] edges = IntStream.range(2, speed.size() - 2)
                .filter(i -> speed.value(i) == 0 && (speed.value(i - 1) > 0 || speed.value(i + 1) > 0))
                .mapToDouble(i -> Math.max(speed.value(i - 2), speed.value(i + 2)))
                .sorted()
                .toArray();
        return edges.length == 0 ? 0 : edges[edges.length / 2];
    }

    /** Defaults are never lowered: one drive on one road does not show the worst. */
    private void raise(String key, double measured, double usual, double most) {
        if (NOISE_FACTOR * measured > usual) {
            offer(
                    key,
                    Math.min(most, NOISE_FACTOR * measured),
                    NOISE_FACTOR + " times the measured " + Numbers.digits(measured, 2) + ".");
        }
    }

    private void check(String key, Estimate measured, double ideal, double bound) {
        if (draft.isGiven(Draft.VEHICLE, key) && !measured.allows(ideal, bound)) {
            draft.note(
                    "WRONG: the given " + key + " was kept, but the drive shows an error of "
                            + Numbers.measured(new Estimate(measured.value() - ideal, measured.sigma())),
                    "Raise it, or remove it and calibrate again");
        }
    }

    private void note(String key, String problem, String remedy) {
        if (!draft.isGiven(Draft.VEHICLE, key)) {
            draft.note(problem + ", so " + key + " is wide", remedy);
        }
    }

    private void offer(String key, double bound, String reason) {
        draft.offer(Draft.VEHICLE, key, Numbers.bound(bound), reason);
    }
}
