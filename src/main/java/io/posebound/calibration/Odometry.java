package io.posebound.calibration;

import io.posebound.calibration.fit.Trace;
import io.posebound.config.Configuration;
import io.posebound.input.InputException;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.can.CandumpLine;
import io.posebound.odometry.can.CandumpReader;
import io.posebound.odometry.can.MotionDecoder;
import io.posebound.odometry.can.MotionSignals;
import java.nio.file.Path;

/**
 * The motion as the daemon will decode it with a configuration. Measuring this, and not the matches, holds for the
 * user's own signals too, and proves that the files work.
 *
 * @param speedMps negative where it is known to be backwards
 * @param direction 1 forwards, -1 backwards, 0 unknown
 */
record Odometry(Trace speedMps, Trace yawRateRadS, Trace direction) {
    private static final int LEAST_SAMPLES = 50;

    static Odometry decode(Logs logs, Configuration configuration) {
        MotionSignals signals = configuration.motionSignals();
        MotionDecoder decoder = new MotionDecoder(signals);
        Trace.Builder speed = new Trace.Builder();
        Trace.Builder yawRate = new Trace.Builder();
        Trace.Builder direction = new Trace.Builder();
        double timeS = 0;
        Path file = logs.drive().canLog();
        try (CandumpReader log = new CandumpReader(file, configuration.can().bus(), signals::wants)) {
            for (CandumpLine line = log.next(); line != null; line = log.next()) {
                timeS = (line.unixNanos() - logs.zeroUnixNanos()) / 1e9;
                MotionSample sample = decoder.accept(timeS, line.frame());
                if (sample != null && logs.bus().coverage().covers(timeS)) {
                    speed.add(sample.timeS() - sample.speedAgeS(), sample.speedMps());
                    yawRate.add(sample.timeS(), sample.yawRateRadS());
                    direction.add(sample.timeS(), sample.signKnown() ? (sample.speedMps() < 0 ? -1 : 1) : 0);
                }
            }
        }
        Odometry odometry = new Odometry(speed.build(), yawRate.build(), direction.build());
        if (odometry.speedMps.size() < LEAST_SAMPLES) {
            throw new InputException(
                    file,
                    "",
                    "the signals give no odometry: " + decoder.problem(timeS).orElse("their frames are too few"),
                    "Correct them in [can], or remove them so that they are searched for");
        }
        return odometry;
    }

    Trace absoluteSpeedMps() {
        return speedMps.map((timeS, value) -> Math.abs(value));
    }
}
