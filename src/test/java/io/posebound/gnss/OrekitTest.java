package io.posebound.gnss;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import java.util.List;
import org.junit.jupiter.api.Test;

class OrekitTest {
    private static final Geodetic SEA = new Geodetic(0, 0, 0);

    @Test
    void shouldGiveTheStandardTroposphereWithoutDataFiles() {
        RangeMaker.warmUp();
        // Saastamoinen at the zenith: 0.002277 (P + (1255 / T + 0.05) e), in hPa and kelvin.
        double zenithM = 0.002277 * (1013.25 + (1255 / 288.15 + 0.05) * 11.93);

        assertEquals(zenithM, Orekit.troposphereM(SEA, Math.PI / 2), 0.002);
        assertEquals(5.56 * zenithM, Orekit.troposphereM(SEA, Math.toRadians(10)), 0.05);
        assertEquals(0.77 * zenithM, Orekit.troposphereM(new Geodetic(0, 0, 2000), Math.PI / 2), 0.05);
    }

    @Test
    void shouldGiveTheIonospheresNightFloorAndAfternoonPeakByFrequency() {
        Orekit.Klobuchar model = new Orekit.Klobuchar(List.of(20e-9, 0.0, 0.0, 0.0), List.of(72_000.0, 0.0, 0.0, 0.0));
        GpsTime afternoon = GpsTime.of(2360, 14 * 3600);

        assertEquals(1.5, model.delayM(GpsTime.of(2360, 0), SEA, Math.PI / 2, 0, Sky.L1_HZ), 0.01);
        assertEquals(7.5, model.delayM(afternoon, SEA, Math.PI / 2, 0, Sky.L1_HZ), 0.01);
        assertEquals(30, model.delayM(afternoon, SEA, Math.PI / 2, 0, Sky.L1_HZ / 2), 0.04);
    }
}
