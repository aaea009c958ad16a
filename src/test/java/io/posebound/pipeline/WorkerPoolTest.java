package io.posebound.pipeline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WorkerPoolTest {
    @Test
    void shouldCallEachWorkerOnceInEveryRound() {
        int[] calls = new int[3];
        try (WorkerPool pool = new WorkerPool(3)) {
            for (int round = 1; round <= 2000; round++) {
                pool.run(worker -> calls[worker]++);
                assertArrayEquals(new int[] {round, round, round}, calls);
            }
        }
    }

    @Test
    void shouldRunWorkersSideBySide() {
        Phaser meeting = new Phaser(2);
        try (WorkerPool pool = new WorkerPool(2)) {
            pool.run(worker -> meeting.arriveAndAwaitAdvance());
        }
        assertEquals(1, meeting.getPhase());
    }

    @Test
    void shouldHandAWorkersFailureToTheCaller() {
        try (WorkerPool pool = new WorkerPool(2)) {
            var failure =
                    assertThrows(IllegalStateException.class, () -> pool.run(worker -> Math.floorDiv(1, 1 - worker)));
            assertEquals(ArithmeticException.class, failure.getCause().getClass());
        }
    }
}
