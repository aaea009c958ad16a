package io.posebound.odometry.can;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.SharedData;
import io.posebound.config.Configuration;
import io.posebound.odometry.MotionSample;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordedDrivesTest {
    /** The counts are those of yaw-rate frames in each log; the first may come before any speed. */
    @ParameterizedTest
    @CsvSource({"berlin, 14185, 1500", "canyon-loop, 45000, 2900", "rav4, 4974, 1000"})
    void shouldRejectNoFrameAndFindNoSignalStuck(String drive, int yawRateFrames, double lengthM) {
        Path folder = SharedData.path("data/drives/" + drive);
        MotionSignals signals =
                Configuration.read(folder.resolve("posebound.toml")).motionSignals();
        MotionDecoder decoder = new MotionDecoder(signals);
        int samples = 0;
        double distanceM = 0;
        double lastS = Double.NaN;
        try (CandumpReader log = new CandumpReader(folder.resolve("can.log"), null, signals::wants)) {
            for (CandumpLine line = log.next(); line != null; line = log.next()) {
                MotionSample sample = decoder.accept(line.unixNanos() / 1e9, line.frame());
                if (sample != null) {
                    distanceM += samples++ == 0 ? 0 : sample.speedMps() * (sample.timeS() - lastS);
                    lastS = sample.timeS();
                    assertTrue(sample.signKnown() || samples < 100);
                }
            }
            assertEquals(0, log.badLines());
        }
        assertEquals(0, decoder.rejectedFrames());
        assertEquals(yawRateFrames, samples, 1);
        assertEquals(lengthM, distanceM, 0.05 * lengthM);
    }
}
