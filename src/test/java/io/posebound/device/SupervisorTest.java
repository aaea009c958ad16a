package io.posebound.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.posebound.host.Crew;
import io.posebound.host.ErrorLog;
import io.posebound.host.ManualClock;
import io.posebound.pipeline.HealthRecord.LinkState;
import io.posebound.pipeline.Live;
import io.posebound.pipeline.TestVehicle;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SupervisorTest {
    private final ManualClock clock = new ManualClock();
    private final Crew crew = new Crew(Supervisor.PATIENCE);
    private final List<String> notified = new ArrayList<>();
    private final List<String> logged = new ArrayList<>();
    private Live live;
    private Supervisor supervisor;

    @BeforeEach
    void start(@TempDir Path folder) {
        live = new Live(new TestVehicle(folder).setup(20), clock, pose -> {}, health -> {});
        ServiceManager manager = new ServiceManager(notified::add, Map.of("WATCHDOG_USEC", "1"), 1);
        supervisor = new Supervisor(live, crew, clock, manager, new ErrorLog(logged::add), new ErrorLog(line -> {}));
    }

    private void step(int times) {
        for (int i = 0; i < times; i++) {
            supervisor.step();
            clock.park(Supervisor.PERIOD_S);
        }
    }

    @Test
    void shouldStarveTheWatchdogAndThenFailWhileAStageStandsStill() throws InterruptedException {
        Semaphore never = new Semaphore(0);
        crew.start("estimator", never::acquireUninterruptibly);
        step(Supervisor.PATIENCE);
        assertEquals(
                Supervisor.PROGRESS,
                notified.stream().filter("WATCHDOG=1"::equals).count());
        assertThrows(Crew.StageFailure.class, supervisor::step);
        crew.stop(0);
        never.release();
    }

    @Test
    void shouldLogAProblemOnceHoweverLongItLastsAndCountItsReturns() {
        for (int episode = 0; episode < 3; episode++) {
            live.adapter().unavailable(LinkState.BUSY, "port busy");
            step(50);
            live.adapter().opened();
            step(20);
        }
        supervisor.logCounts();
        assertEquals(
                List.of("port busy", "port busy (3 times)"),
                logged.stream().filter(line -> line.contains("busy")).toList());
    }
}
