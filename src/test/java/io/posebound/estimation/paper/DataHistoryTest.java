package io.posebound.estimation.paper;

import static io.posebound.estimation.Estimate.Found.EAST;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.posebound.estimation.Settings;
import io.posebound.estimation.Status;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.ErrorModel;
import io.posebound.interval.Box;
import io.posebound.map.TestMaps;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DataHistoryTest {
    private static final Settings SETTINGS = CornerDrive.settings(ErrorModel.Gaussian.PAPER, 1);

    private final PositionBuffer buffer = new PositionBuffer(new Settings.Paper(5, 0, 1));
    private final DataHistory history = new DataHistory(SETTINGS.paper(), new Mileage(SETTINGS));

    @Test
    void shouldTurnAwayABoxThatMeetsTheLast() {
        List.of(at(1, 0, 10), at(2, 8, 18), at(3, 11, 21), at(4, 20, 30)).forEach(buffer::add);
        assertEquals(List.of(1.0, 3.0, 4.0), times(buffer.positions()));
    }

    @Test
    void shouldReplaceTheLastBoxByOneInsideItThatClearsThePenultimate() {
        List.of(at(1, 0, 10), at(2, 11, 90), at(3, 20, 30), at(4, 40, 50)).forEach(buffer::add);
        assertEquals(List.of(1.0, 3.0, 4.0), times(buffer.positions()));
    }

    @Test
    void shouldKeepTheLastBoxWhenTheSmallerOneMeetsThePenultimate() {
        PositionBuffer dense = new PositionBuffer(new Settings.Paper(5, 0, 2));
        List.of(at(1, 0, 10), at(2, 4, 30), at(3, 4, 13), at(4, 95, 99)).forEach(dense::add);
        assertEquals(List.of(1.0, 2.0, 4.0), times(dense.positions()));
    }

    @Test
    void shouldStoreOverlappingBoxesAtAHigherDensity() {
        PositionBuffer dense = new PositionBuffer(new Settings.Paper(5, 0, 2));
        List.of(at(1, 0, 10), at(2, 4, 14), at(3, 6, 16), at(4, 12, 22)).forEach(dense::add);
        assertEquals(List.of(1.0, 3.0, 4.0), times(dense.positions()));
    }

    @Test
    void shouldSortInALatePositionAndCountARepeatedOneOnce() {
        List.of(at(1, 0, 10), at(3, 40, 50), at(2, 20, 30), at(2, 32, 38), at(2.5, 35, 45))
                .forEach(buffer::add);
        assertEquals(List.of(1.0, 2.0, 3.0), times(buffer.positions()));
    }

    @Test
    void shouldKeepTheTrackThroughAStop() {
        for (int i = 0; i < 100; i++) {
            buffer.add(i < 8 ? at(i, 20 * i, 20 * i + 10) : at(i, 141, 151));
        }
        assertEquals(List.of(4.0, 5.0, 6.0, 7.0, 99.0), times(buffer.positions()));
    }

    @Test
    void shouldKeepTheTrackThroughAStopWhoseBoxesScatter() {
        buffer.movedAt(7.5);
        for (int i = 0; i < 100; i++) {
            double eastM = i < 8 ? 20 * i : 160 + 20 * (i % 2);
            buffer.add(at(i, eastM, eastM + 10));
        }
        assertEquals(List.of(5.0, 6.0, 7.0, 98.0, 99.0), times(buffer.positions()));
    }

    @Test
    void shouldBringAllPositionsIntoTheNewestFrame() {
        LocalFrame moved = new LocalFrame(TestMaps.FRAME.toGeodetic(new Vec3(2000, 0, 0)));
        buffer.add(at(1, 1950, 1960));
        buffer.add(new Fix.Position(2, 0, moved, Box.of(0, 9, 0, 9, 0, 1), new Fix.Chain(0, 0), 4, List.of()));
        assertEquals(-50, buffer.positions().get(0).box().lo(EAST), 0.01);
    }

    @Test
    void shouldStartAtRestOnceMoreThanQPositionsHaveCome() {
        drive(0, 3);
        history.addFix(at(1, 0, 10));
        assertEquals(
                Status.STARTING, ((Horizon.Unusable) history.snapshot()).why().status());
        history.addFix(at(2, 0, 10));
        assertEquals(List.of(1.0, 2.0), times(usable().positions()));
    }

    @Test
    void shouldHoldBackAPositionUntilTheOdometryReachesIt() {
        drive(0, 3);
        List.of(at(-1, -20, -10), at(1, 0, 10), at(2, 20, 30), at(4, 40, 50)).forEach(history::addFix);
        assertEquals(List.of(1.0, 2.0), times(usable().positions()));
        drive(3, 5);
        assertEquals(List.of(1.0, 2.0, 4.0), times(usable().positions()));
    }

    @Test
    void shouldDropTheOdometryOfPositionsThatHaveGone() {
        for (int i = 0; i < 100; i++) {
            drive(2 * i, 2 * i + 2);
            history.addFix(at(2 * i, 20 * i, 20 * i + 10));
        }
        assertEquals(179, usable().samples().get(0).timeS(), 0.03);
    }

    @Test
    void shouldWithdrawRatherThanGrowWithoutLimit() {
        drive(0, 3);
        List.of(at(1, 0, 10), at(2, 20, 30)).forEach(history::addFix);
        assertEquals(2, usable().positions().size());
        drive(3, 3 + DataHistory.MOST_SAMPLES / 50);
        assertEquals(Status.FAULT, ((Horizon.Unusable) history.snapshot()).why().status());
    }

    @Test
    void shouldReportARunOfEmptySetsUntilAPositionComes() {
        drive(0, 9);
        List.of(at(1, 0, 10), at(2, 20, 30), new Fix.None(true, "empty"), new Fix.None(true, "empty"))
                .forEach(history::addFix);
        assertEquals(2, usable().positions().size());
        history.addFix(new Fix.None(true, "empty"));
        assertEquals("empty", ((Horizon.Unusable) history.snapshot()).why().reason());
        history.addFix(at(6, 40, 50));
        assertEquals(3, usable().positions().size());
    }

    private Horizon.Usable usable() {
        return (Horizon.Usable) history.snapshot();
    }

    private void drive(int fromS, int toS) {
        IntStream.range(50 * fromS, 50 * toS).forEach(i -> history.addSample(CornerDrive.sample(i * 0.02)));
    }

    private static Fix.Position at(double timeS, double eastLo, double eastHi) {
        return new Fix.Position(
                timeS, 0, TestMaps.FRAME, Box.of(eastLo, eastHi, -3, 3, 1, 2), new Fix.Chain(0, 0), 4, List.of());
    }

    private static List<Double> times(List<Fix.Position> positions) {
        return positions.stream().map(Fix.Position::timeS).toList();
    }
}
