package io.posebound.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.host.ErrorLog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServiceManagerTest {
    private final List<String> sent = new ArrayList<>();

    private long feedsInTenSeconds(Map<String, String> environment) {
        sent.clear();
        ServiceManager manager = new ServiceManager(sent::add, environment, 42);
        for (int i = 0; i < 100; i++) {
            manager.feedWatchdog(i / 10.0);
        }
        return sent.stream().filter("WATCHDOG=1"::equals).count();
    }

    @Test
    void shouldFeedOnlyAWatchdogThatIsMeantForThisProcess() {
        assertEquals(10, feedsInTenSeconds(Map.of("WATCHDOG_USEC", "4000000")));
        assertEquals(10, feedsInTenSeconds(Map.of("WATCHDOG_USEC", "4000000", "WATCHDOG_PID", "42")));
        assertEquals(0, feedsInTenSeconds(Map.of("WATCHDOG_USEC", "4000000", "WATCHDOG_PID", "43")));
        assertEquals(0, feedsInTenSeconds(Map.of("WATCHDOG_USEC", "soon")));
        assertEquals(0, feedsInTenSeconds(Map.of()));
    }

    @Test
    void shouldSendEachStatusOnceAndOnOneLine() {
        ServiceManager manager = new ServiceManager(sent::add, Map.of(), 42);
        manager.ready();
        manager.status("fault\nREADY=0");
        manager.status("fault\nREADY=0");
        manager.stopping();
        assertEquals(List.of("READY=1", "STATUS=fault READY=0", "STOPPING=1"), sent);
    }

    @Test
    void shouldReportASocketThatNobodyListensOn(@TempDir Path folder) throws IOException {
        ServiceManager manager =
                ServiceManager.of(Map.of("NOTIFY_SOCKET", folder + "/notify"), new ErrorLog(sent::add));
        manager.ready();
        manager.stopping();
        assertEquals(1, sent.size());
        assertTrue(sent.get(0).startsWith("cannot notify systemd: [2]"), sent.get(0));
    }
}
