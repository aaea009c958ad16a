package io.posebound.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class CrewTest {
    private final Crew crew = new Crew(5);

    @Test
    void shouldTuneEachPromptThreadOnceAndNoOther() throws InterruptedException {
        List<String> tuned = new CopyOnWriteArrayList<>();
        CountDownLatch promptTurns = new CountDownLatch(3);
        CountDownLatch otherTurns = new CountDownLatch(3);
        crew.tunePromptThreads(() -> tuned.add(Thread.currentThread().getName()));
        crew.startPrompt("predictor", promptTurns::countDown);
        crew.start("estimator", otherTurns::countDown);
        promptTurns.await();
        otherTurns.await();
        crew.stop(1000);
        assertEquals(List.of("predictor"), tuned);
    }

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
