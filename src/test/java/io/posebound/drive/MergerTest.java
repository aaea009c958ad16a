package io.posebound.drive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.GnssMessage;
import io.posebound.pipeline.RecordingFeed;
import io.posebound.pipeline.TestVehicle;
import io.posebound.pipeline.Transit;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MergerTest {
    private final RecordingFeed feed = new RecordingFeed();

    /** Whole seconds: the ranges between pairs of bounds, both included. */
    private static double[] seconds(int... bounds) {
        return IntStream.range(0, bounds.length / 2)
                .flatMap(i -> IntStream.rangeClosed(bounds[2 * i], bounds[2 * i + 1]))
                .asDoubleStream()
                .toArray();
    }

    private static List<Double> list(int... bounds) {
        return DoubleStream.of(seconds(bounds)).boxed().toList();
    }

    private static <T> LookAhead<T> track(T value, double[] timesS) {
        Iterator<Double> times = DoubleStream.of(timesS).iterator();
        return new LookAhead<>(() ->
                times.hasNext() ? new Item<>(value, Math.round((1e6 + times.next()) * 1e9)) : null);
    }

    private Merger merge(double[] epochsS, double[] framesS) {
        GnssMessage epoch = new GnssMessage.Measurements(new GpsTime(0), List.of());
        Merger merger = new Merger(track(epoch, epochsS), track(TestVehicle.frame(0), framesS), feed, new Transit());
        for (int steps = 0; merger.step(); steps++) {
            assertTrue(steps <= 2 * (epochsS.length + framesS.length));
        }
        return merger;
    }

    @Test
    void shouldGoOnWhenADriveLoops() {
        merge(seconds(0, 12, 0, 12), seconds(0, 10, 0, 10));
        assertEquals(list(0, 12, 13, 25), feed.epochsS);
        assertEquals(list(0, 10, 13, 23), feed.framesS);
        assertEquals(1, feed.steps.size());
    }

    @Test
    void shouldPassRepeatedEpochsOnWithoutAStep() {
        merge(seconds(0, 5, 2, 10), seconds(0, 10));
        assertEquals(list(0, 5, 2, 10), feed.epochsS);
        assertEquals(List.of(), feed.steps);
    }

    @Test
    void shouldDropFramesUntilTheirClockHasCaughtUp() {
        merge(seconds(0, 20), seconds(0, 10, 5, 20));
        assertEquals(list(0, 10, 10, 20), feed.framesS);
        assertEquals(1, feed.steps.size());
    }

    @Test
    void shouldDropALoneDamagedStampWithoutAStep() {
        merge(seconds(0, 4, 9000, 9000, 5, 10), seconds(7000, 7000, 0, 6, -5000, -5000, 7, 10));
        assertEquals(list(0, 10), feed.epochsS);
        assertEquals(list(0, 10), feed.framesS);
        assertEquals(List.of(), feed.steps);
    }

    @Test
    void shouldSkipALongSilenceOfBothLogs() {
        assertFalse(merge(seconds(0, 3, 90_000, 90_003), seconds(0, 3, 90_000, 90_003))
                .disjoint());
        assertEquals(list(0, 3, 4, 7), feed.framesS);
        assertEquals(feed.framesS, feed.epochsS);
    }

    @Test
    void shouldNoticeLogsWithNoTimeInCommon() {
        assertTrue(merge(seconds(0, 100), seconds(7200, 7300)).disjoint());
    }

    @Property(tries = 300)
    void shouldEndAndKeepFramesInOrderWhateverTheStamps(@ForAll long seed) {
        Random random = new Random(seed);
        int spanS = 1 + random.nextInt(300);
        merge(
                random.ints(random.nextInt(20), 0, spanS).asDoubleStream().toArray(),
                random.ints(random.nextInt(20), 0, spanS).asDoubleStream().toArray());
        assertEquals(feed.framesS.stream().sorted().toList(), feed.framesS);
        feed.framesS.clear();
    }
}
