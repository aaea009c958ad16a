package io.posebound.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.GnssMessage;
import io.posebound.host.Clock;
import io.posebound.host.Crew;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class LiveTest {
    private final Clock clock = Clock.ofHost();
    private final Crew crew = new Crew(Integer.MAX_VALUE);
    private final FixedMethod method = new FixedMethod();
    private final List<HealthRecord> health = new CopyOnWriteArrayList<>();
    private TestVehicle vehicle;
    private Live live;
    private int sent;

    @BeforeEach
    void start(@TempDir Path folder) {
        vehicle = new TestVehicle(folder);
        live = new Live(vehicle.setup(20), clock, record -> {}, health::add);
        live.start(crew);
    }

    @AfterEach
    void stop() throws InterruptedException {
        crew.stop(1000);
        live.close();
    }

    /** Feeds both links up to the present, with stamps that no scheduler can disturb. */
    private void feedUntil(BooleanSupplier done) throws InterruptedException {
        while (!done.getAsBoolean()) {
            for (; sent * 0.02 < clock.nowS(); sent++) {
                live.frames(List.of(TestVehicle.frame(sent)), sent * 0.02);
                if (sent % 5 == 0) {
                    live.message(new GnssMessage.Measurements(GpsTime.of(2300, sent * 0.02), List.of()), sent * 0.02);
                }
            }
            crew.check();
            Thread.sleep(5);
        }
    }

    @Test
    void shouldSendRecordsAndHealthBeforeTheMapHasLoaded() throws InterruptedException {
        feedUntil(() -> live.latest().time() != null && !health.isEmpty());
        assertNull(live.latest().pose().domain());
        assertEquals(0, health.get(0).solves().count());
    }

    @Test
    void shouldRehearseTheWholeWayToADomainAndPublishNothingOfIt() {
        List<PoseRecord> rehearsed = new ArrayList<>();
        Rehearsal.run(method.model(vehicle), rehearsed::add);
        assertNotNull(rehearsed.get(rehearsed.size() - 1).pose().domain());
        assertNull(live.latest().pose().domain());
    }

    @Test
    void shouldKeepPredictingWhileTheEstimatorIsStuck() throws InterruptedException {
        Semaphore solves = new Semaphore(1);
        method.duringSolve = solves::acquireUninterruptibly;
        live.provide(method.model(vehicle));
        feedUntil(solves::hasQueuedThreads);
        long seq = live.latest().seq();
        feedUntil(() -> live.latest().seq() > seq + 3);
        assertNotNull(live.latest().pose().domain());
        assertEquals(FixedMethod.LEARNT, live.learnt());
        solves.release(100);
    }
}
