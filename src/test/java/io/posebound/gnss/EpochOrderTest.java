package io.posebound.gnss;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class EpochOrderTest {
    private final RangeMaker maker = new RangeMaker();

    /** A letter an epoch: next, dropped, or stepped back. */
    private String verdicts(double... seconds) {
        StringBuilder verdicts = new StringBuilder();
        for (double second : seconds) {
            EpochReport report = maker.accept(new GnssMessage.Measurements(Sky.NOON.plusSeconds(second), List.of()));
            verdicts.append(report == null ? 'd' : report.timeSteppedBack() ? 'S' : 'n');
        }
        return verdicts.toString();
    }

    @Test
    void shouldDropAndCountRepeatedAndBackwardEpochs() {
        assertEquals("ndddndnddn", verdicts(10, 10, 10, 10, 11, 3, 12, 4, 5, 13));
        assertEquals(6, maker.droppedEpochs());
        assertEquals(0, maker.timeSteps());
    }

    @Test
    void shouldNotTakeARepeatedBurstOrOneStuckEpochForAStep() {
        assertEquals("nnnnddddn", verdicts(1, 1.2, 1.4, 1.6, 1, 1.2, 1.4, 1.6, 1.8));
        assertEquals("ddddn", verdicts(-9, -9, -9, -9, 2));
    }

    @Test
    void shouldReportALoopedRecordingOnce() {
        assertEquals("nnddSnn", verdicts(99, 100, 0, 1, 2, 3, 4));
        assertEquals(1, maker.timeSteps());
    }

    @Test
    void shouldRecoverFromOneEpochFarInTheFuture() {
        assertEquals("nnddSn", verdicts(0, 1e6, 1, 2, 3, 4));
    }
}
