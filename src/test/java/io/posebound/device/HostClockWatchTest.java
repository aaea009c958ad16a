package io.posebound.device;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.host.ManualClock;
import org.junit.jupiter.api.Test;

class HostClockWatchTest {
    @Test
    void shouldSeeAStepOfTheDateEitherWayAndNothingElse() {
        ManualClock clock = new ManualClock();
        HostClockWatch watch = new HostClockWatch(clock);
        assertFalse(watch.stepped());
        clock.park(1000);
        assertFalse(watch.stepped());
        clock.stepDate(3600);
        assertTrue(watch.stepped());
        assertFalse(watch.stepped());
        clock.stepDate(-2);
        assertTrue(watch.stepped());
    }
}
