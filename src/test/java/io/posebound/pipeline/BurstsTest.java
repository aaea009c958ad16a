package io.posebound.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.posebound.odometry.MotionSample;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BurstsTest {
    private final List<MotionSample> out = new ArrayList<>();
    private final Bursts bursts = new Bursts(out::add);

    /** Delivers the samples numbered {@code from} to {@code to}, each with its number for a speed. */
    private void deliver(int from, int to, double timeS) {
        List<MotionSample> samples = new ArrayList<>();
        for (int i = from; i <= to; i++) {
            samples.add(new MotionSample(timeS, i, 0, 0, true));
        }
        bursts.add(samples, timeS);
    }

    private void steady() {
        for (int i = 1; i <= 50; i++) {
            deliver(i, i, i * 0.02);
        }
    }

    private void assertTrueTimes() {
        out.forEach(sample -> assertEquals(sample.speedMps() * 0.02, sample.timeS(), 0.002));
    }

    @Test
    void shouldPassALoneSampleAtOnceEvenAfterAGap() {
        steady();
        deliver(70, 70, 1.4);
        assertEquals(51, out.size());
        assertTrueTimes();
    }

    @Test
    void shouldSpreadABurstThatCameInTwoReads() {
        steady();
        deliver(51, 60, 1.4);
        deliver(61, 70, 1.401);
        assertEquals(70, out.size());
        assertTrueTimes();
    }

    @Test
    void shouldKeepOnlyTheNewestOfABurstThatLostSamples() {
        steady();
        deliver(66, 70, 1.4);
        deliver(71, 71, 1.42);
        assertEquals(52, out.size());
        assertEquals(4, bursts.dropped());
        assertTrueTimes();
    }

    @Test
    void shouldLearnThePeriodOfAnAdapterThatAlwaysBatches() {
        for (int i = 5; i <= 100; i += 5) {
            deliver(i - 4, i, i * 0.02);
        }
        assertEquals(8, bursts.dropped());
        assertTrueTimes();
    }
}
