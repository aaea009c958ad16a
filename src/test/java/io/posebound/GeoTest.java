package io.posebound;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class GeoTest {
    @Property(seed = "1")
    void shouldReturnFromEcefToTheSamePlace(
            @ForAll @DoubleRange(min = -89.9, max = 89.9) double lat,
            @ForAll @DoubleRange(min = -179.9, max = 179.9) double lon,
            @ForAll @DoubleRange(min = -400, max = 9000) double height) {
        Geodetic back = Geodetic.ofEcef(new Geodetic(lat, lon, height).toEcef());
        assertEquals(lat, back.latDeg(), 1e-11);
        assertEquals(lon, back.lonDeg(), 1e-11);
        assertEquals(height, back.heightM(), 1e-6);
    }

    @Test
    void shouldPutThePoleOnTheSemiMinorAxis() {
        assertEquals(6356752.3142, new Geodetic(90, 0, 0).toEcef().z(), 1e-4);
    }

    @Test
    void shouldTurnTheHeadingByTheConvergenceOfMeridians() {
        LocalFrame frame = new LocalFrame(new Geodetic(60, 10, 0));
        Geodetic there = frame.toGeodetic(new Vec3(20_000, 0, 0));
        double convergence = (there.lonDeg() - 10) * Math.sin(Math.toRadians(60));
        assertEquals(convergence, frame.headingDeg(there, Math.PI / 2), 1e-3);
    }

    @Test
    void shouldKnowTheLeapSeconds() {
        assertEquals(15, GpsTime.of(1590, 396000).tabulatedLeapSeconds());
        assertEquals(17, GpsTime.of(1930, 16).tabulatedLeapSeconds());
        assertEquals(18, GpsTime.of(1930, 18).tabulatedLeapSeconds());
        assertEquals(GpsTime.of(1930, 18), GpsTime.ofUnixNanos(1_483_228_800_000_000_000L, 18));
    }
}
