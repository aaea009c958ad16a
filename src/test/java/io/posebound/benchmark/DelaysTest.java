package io.posebound.benchmark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;

class DelaysTest {
    private static final List<Long> FRAMES = List.of(100L, 200L, 300L, 400L, 500L);

    @Test
    void shouldPassOverDatagramsThatAnswerNoFrame() {
        assertEquals(List.of(1L, 2L, 3L, 4L, 5L), answers(50L, 101L, 202L, 250L, 303L, 404L, 505L));
    }

    @Test
    void shouldChargeAStallToEachFrameThatWaited() {
        assertEquals(List.of(1L, 1L, 30L, 120L, 210L), answers(101L, 410L, 420L, 430L, 501L));
    }

    @Test
    void shouldNotShiftLaterFramesWhenTwoShareADatagram() {
        assertEquals(List.of(1L, 2L, 3L, 10L, 110L), answers(101L, 310L, 402L, 503L));
    }

    @Test
    void shouldMeasureEveryGap() {
        assertEquals(List.of(40L, 50L, 120L), sorted(Delays.gaps(List.of(0L, 50L, 170L, 210L))));
    }

    private static List<Long> answers(Long... received) {
        return sorted(Delays.answers(FRAMES, List.of(received)));
    }

    private static List<Long> sorted(Histogram histogram) {
        List<Long> values = new ArrayList<>();
        histogram
                .recordedValues()
                .forEach(step -> values.addAll(
                        Collections.nCopies((int) step.getCountAtValueIteratedTo(), step.getValueIteratedTo())));
        return values;
    }
}
