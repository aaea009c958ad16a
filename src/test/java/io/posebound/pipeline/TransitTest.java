package io.posebound.pipeline;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.GpsTime;
import org.junit.jupiter.api.Test;

class TransitTest {
    private static final GpsTime START = GpsTime.of(2300, 1000);

    /** At 115,200 baud, 1,700 bytes take 148 ms. In a tunnel the epochs are empty, and come that much sooner. */
    @Test
    void shouldKeepTheTrueTimeWithinTheAlignmentAndTakeNoTunnelForAStep() {
        Transit transit = new Transit();
        Aligner aligner = new ArrivalAligner(new Latency(0.08, 0.02, transit));
        for (int i = 0; i < 600; i++) {
            double trueS = 0.2 * i;
            double lineS = (i >= 100 && i < 400 ? 20 : 1700) * Intake.DEFAULT.secondsPerByte();
            transit.epoch(lineS);
            Aligner.Observation seen = aligner.observe(START.plusSeconds(trueS), trueS + 0.05 + lineS);
            assertFalse(seen.stepped(), "epoch " + i);
            assertTrue(
                    i < 2
                            || Math.abs(seen.epoch().timeS() - trueS)
                                    <= seen.epoch().errorS(),
                    "epoch " + i);
        }
    }
}
