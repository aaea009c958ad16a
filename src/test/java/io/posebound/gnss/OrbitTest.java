package io.posebound.gnss;

import static io.posebound.gnss.Sky.NOON;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.posebound.geo.Vec3;
import java.util.List;
import org.junit.jupiter.api.Test;

class OrbitTest {
    private static final SatelliteClock NO_CLOCK = new SatelliteClock(NOON, 0, 0, 0, 0);

    private static Orbit kepler(Satellite satellite, double sqrtA, double eccentricity, double inclinationDeg) {
        KeplerElements.Harmonic none = new KeplerElements.Harmonic(0, 0);
        KeplerElements elements = new KeplerElements(
                0,
                sqrtA,
                eccentricity,
                new KeplerElements.Angle(1, 0),
                new KeplerElements.Angle(Math.toRadians(inclinationDeg), 0),
                new KeplerElements.Angle(Math.PI, 0),
                0,
                none,
                none,
                none);
        return Orbit.of(new KeplerEphemeris(satellite, NOON, elements, NO_CLOCK, true, 2));
    }

    private static Orbit glonass() {
        return Orbit.of(new GlonassEphemeris(
                new Satellite(Constellation.GLONASS, 1),
                NOON,
                new Vec3(15e6, 5e6, 20e6),
                new Vec3(-1500, 2700, 450),
                new Vec3(0, 1e-6, 0),
                NO_CLOCK,
                true,
                2));
    }

    @Test
    void shouldHoldAGeostationaryBeidouSatelliteOverOneSpotOfTheEquator() {
        double radiusM = Math.cbrt(3.986004418e14 / Math.pow(7.292115e-5, 2));
        Orbit orbit = kepler(new Satellite(Constellation.BEIDOU, 3), Math.sqrt(radiusM), 0, 5);
        Vec3 spot = new Vec3(-Math.cos(1), -Math.sin(1), 0).times(radiusM);

        for (int seconds : new int[] {-7000, 0, 3000}) {
            assertEquals(
                    0,
                    orbit.at(NOON.plusSeconds(seconds)).positionM().minus(spot).norm(),
                    0.01);
        }
    }

    @Test
    void shouldGiveVelocityAndClockDriftAsDerivatives() {
        for (Orbit orbit : List.of(
                glonass(),
                kepler(new Satellite(Constellation.GALILEO, 14), 5289, 0.16, 50),
                kepler(new Satellite(Constellation.BEIDOU, 60), 6493, 0.001, 7))) {
            SatelliteState before = orbit.at(NOON.plusSeconds(899.5));
            SatelliteState after = orbit.at(NOON.plusSeconds(900.5));
            SatelliteState between = orbit.at(NOON.plusSeconds(900));

            assertEquals(
                    0,
                    after.positionM()
                            .minus(before.positionM())
                            .minus(between.velocityMps())
                            .norm(),
                    1e-4);
            assertEquals(after.clockS() - before.clockS(), between.clockDrift(), 1e-15);
        }
    }

    @Test
    void shouldGiveAGlonassStateThatDoesNotDependOnEarlierQuestions() {
        Orbit used = glonass();
        used.at(NOON.plusSeconds(1700));
        used.at(NOON.plusSeconds(-601));

        assertEquals(glonass().at(NOON.plusSeconds(-610)), used.at(NOON.plusSeconds(-610)));
    }
}
