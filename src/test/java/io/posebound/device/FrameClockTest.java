package io.posebound.device;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FrameClockTest {
    private FrameClock clock = new FrameClock();

    private double read(long adapterMs, double arrivalS) {
        clock.observe(adapterMs, arrivalS);
        return clock.timeS(adapterMs, arrivalS);
    }

    @Property(tries = 50)
    void shouldSeeThroughJitterAndDrift(@ForAll long seed) {
        Random random = new Random(seed);
        clock = new FrameClock();
        double rate = 1 + random.nextDouble(-0.002, 0.002);
        for (int i = 0; i < 3000; i++) {
            double trueS = 1 + i * 0.02;
            double jitterS = i % 10 == 0 ? 0 : random.nextDouble(0.019);
            assertEquals(trueS, read(Math.round(i * 20 * rate), trueS + jitterS), 0.003);
        }
    }

    @Test
    void shouldCatchUpWithStampsThatHaveFallenBehind() {
        read(5000, 1);
        double timeS = 0;
        for (int i = 1; i <= 50; i++) {
            timeS = read(5000 + 20 * i, 11 + i * 0.02);
        }
        assertEquals(12, timeS, 0.001);
    }
}
