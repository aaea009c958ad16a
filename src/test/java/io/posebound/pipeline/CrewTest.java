package io.posebound.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class CrewTest {
    private final Crew crew = new Crew(5);

    @Test
    void shouldFailWhenAStageDies() throws InterruptedException {
        crew.start("solver", () -> {
                    throw new ArithmeticException();
                })
                .join();
        assertEquals(
                "the solver stage died",
                assertThrows(Crew.StageFailure.class, crew::check).getMessage());
    }

    @Test
    void shouldFailWhenAStageHangsButNotWhenTheDiskDoes() throws InterruptedException {
        Semaphore never = new Semaphore(0);
        crew.startUnwatched("recorder", never::acquireUninterruptibly);
        for (int i = 0; i < 10; i++) {
            assertEquals(0, crew.check());
        }
        crew.start("estimator", never::acquireUninterruptibly);
        for (int i = 1; i <= 5; i++) {
            assertEquals(i, crew.check());
        }
        assertEquals(
                "the estimator stage hangs",
                assertThrows(Crew.StageFailure.class, crew::check).getMessage());
        crew.stop(0);
        never.release(2);
    }
}
