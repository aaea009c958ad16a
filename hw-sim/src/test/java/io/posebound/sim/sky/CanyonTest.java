package io.posebound.sim.sky;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.sim.road.Truth;
import io.posebound.sim.scenario.Dice;
import io.posebound.sim.scenario.Scenario;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CanyonTest {
    /** Low in the sky, and nearly across a street that runs east. */
    private static final Vec3 ACROSS = new Vec3(0.36, 0.8, 0.48);

    private static Arrival at(double reflectionShare, Vec3 direction, double routeM) {
        Canyon canyon = new Canyon(new Scenario.Walls(30, 10, reflectionShare, 0), 1.5, new Dice(1));
        return canyon.arrival(5, direction, new Truth(0, Vec3.ZERO, 0, 0, 0, routeM, false, false));
    }

    private static List<Arrival> reflections() {
        return IntStream.range(0, 10_000)
                .mapToObj(metre -> at(1, ACROSS, metre))
                .filter(arrival -> arrival.way() != 0 && arrival.echo().equals(Arrival.Echo.NONE))
                .toList();
    }

    @Test
    void shouldMaskAcrossTheStreetButNotAlongIt() {
        assertTrue(IntStream.range(0, 1000)
                        .filter(metre -> at(0, ACROSS, metre) == null)
                        .count()
                > 700);
        IntStream.range(0, 1000).forEach(metre -> assertNotNull(at(0, new Vec3(0.8, 0, 0.6), metre)));
    }

    @Test
    void shouldOnlyLengthenAndMostlyWeaken() {
        List<Arrival> reflections = reflections();
        assertTrue(reflections.stream().allMatch(arrival -> arrival.detourM() >= 0));
        long strong =
                reflections.stream().filter(arrival -> arrival.lossDb() < 5).count();
        assertEquals(0.12, strong / (double) reflections.size(), 0.06);
    }

    @Test
    void shouldMirrorAllMaskedSatellitesInOneFacadeForItsWholeLength() {
        Canyon canyon = new Canyon(new Scenario.Walls(100, 10, 0.5, 1), 1.5, new Dice(1));
        DoubleSummaryStatistics distancesM = new DoubleSummaryStatistics();
        for (int metre = 0; metre < 100; metre++) {
            for (Vec3 direction : List.of(ACROSS, new Vec3(-0.48, 0.6, 0.64))) {
                Arrival arrival = canyon.arrival(
                        (int) (10 * direction.y()), direction, new Truth(0, Vec3.ZERO, 0, 0, 0, metre, false, false));
                if (arrival.way() != 0) {
                    distancesM.accept(arrival.detourM() / (2 * direction.y()));
                }
            }
        }
        assertTrue(distancesM.getCount() > 100 && distancesM.getMin() >= 7, distancesM.toString());
        assertEquals(distancesM.getMin(), distancesM.getMax(), 1e-9);
    }

    @Test
    void shouldPersistAndChangeItsLengthAsItsDopplerSays() {
        int agreeing = 0;
        for (int metre = 0; metre < 1000; metre++) {
            Arrival here = at(1, ACROSS, metre);
            double growthM = at(1, ACROSS, metre + 1).detourM() - here.detourM();
            agreeing += Math.abs(growthM - (ACROSS.x() - here.direction().x())) < 1e-9 ? 1 : 0;
        }
        assertTrue(agreeing > 550, agreeing + " of 1000");
        assertTrue(reflections().stream()
                .anyMatch(arrival -> Math.abs(arrival.direction().x() - ACROSS.x()) > 0.5));
    }
}
