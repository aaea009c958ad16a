package io.posebound.estimation.horizon.errors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Range;
import io.posebound.gnss.Satellite;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SignalLevelTest {
    private final SignalLevel level = new SignalLevel();

    @Test
    void shouldDoubtAStartUnderTowersAndThenLearnAWeakAntenna() {
        see(1, 0, 33, 31, 28, 25, 24);
        assertTrue(level.topDbHz() > 35.5, level.topDbHz() + " dB-Hz");

        see(100, 10, 40, 38, 36, 30, 25);
        assertEquals(40, level.topDbHz(), 0.1);
    }

    @Test
    void shouldNotBeDraggedDownByAnHourInAGarage() {
        see(100, 10, 48, 45, 40, 35);
        see(3600, 0, 25, 22, 20, 18);
        assertEquals(48, level.topDbHz(), 0.1);
    }

    private void see(int epochs, double pathM, double... strengths) {
        List<Range> ranges = Arrays.stream(strengths)
                .mapToObj(cn0DbHz ->
                        new Range(new Satellite(Constellation.GPS, 1), Vec3.ZERO, Vec3.ZERO, 0, 0, cn0DbHz, 1, 0))
                .toList();
        for (int i = 0; i < epochs; i++) {
            level.add(ranges, pathM);
        }
    }
}
