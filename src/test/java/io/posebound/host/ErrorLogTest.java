package io.posebound.host;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ErrorLogTest {
    @Test
    void shouldLogARepeatedProblemOnceAndThenItsCount() {
        List<String> lines = new ArrayList<>();
        ErrorLog log = new ErrorLog(lines::add);
        for (String problem : List.of("silent for 1.5 s", "ttyACM0 absent", "ttyACM1 absent", "silent for 12 s")) {
            log.report(problem);
        }
        log.logRepeats();
        log.logRepeats();
        assertEquals(
                List.of("silent for 1.5 s", "ttyACM0 absent", "ttyACM1 absent", "silent for 12 s (2 times)"), lines);
    }
}
