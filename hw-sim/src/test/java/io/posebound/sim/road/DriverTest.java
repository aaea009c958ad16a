package io.posebound.sim.road;

import static io.posebound.sim.TestScenarios.event;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.scenario.Scenario;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriverTest {
    private static List<Tick> drive(Scenario scenario) {
        Driver driver = Driver.through(new StreetGrid(scenario.grid(), scenario.dice()), scenario);
        return Stream.generate(driver::tick)
                .limit((long) scenario.durationS() * Tick.PER_SECOND)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void shouldKeepBothRearWheelsOnTheNarrowestStreets(int seed) {
        Scenario scenario = TestScenarios.of(
                "seed = " + seed, "duration_s = 300", "grid = { blocks = 2, block_m = 60, street_width_m = 6 }");
        List<Path2D> surface = new ArrayList<>();
        new StreetGrid(scenario.grid(), scenario.dice()).outlines(Set.of(), outline -> {
            Path2D polygon = new Path2D.Double();
            polygon.moveTo(outline.get(0).x(), outline.get(0).y());
            outline.forEach(vertex -> polygon.lineTo(vertex.x(), vertex.y()));
            surface.add(polygon);
        });
        List<Tick> ticks = drive(scenario);
        for (int index = 0; index < ticks.size(); index += 20) {
            for (double leftM : new double[] {-0.8, 0.8}) {
                Vec3 wheel = ticks.get(index).to().locate(new Vec3(0, leftM, 0));
                assertTrue(surface.stream().anyMatch(area -> area.contains(wheel.x(), wheel.y())), "tick " + index);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 90})
    void shouldDriveWithinTheLimitsOfComfort(int speedKmh) {
        List<Tick> ticks = drive(TestScenarios.of(
                "duration_s = 400",
                "grid.block_m = " + 4 * speedKmh,
                "driving = { speed_kmh = " + speedKmh + ", reverse_share = 0.5 }"));
        for (int index = 0; index + 20 < ticks.size(); index++) {
            Tick tick = ticks.get(index);
            double speedMps = tick.to().speedMps();
            assertEquals(speedMps, ticks.get(index + 20).to().speedMps(), 0.2 * 3.1, "braking, tick " + index);
            assertEquals(0, speedMps * tick.yawRateRadS(), 3, "cornering, tick " + index);
            assertTrue(speedMps == 0 || (speedMps < 0) == tick.to().reverseGear(), "gear, tick " + index);
        }
        assertTrue(ticks.stream().anyMatch(tick -> tick.to().speedMps() > 0.8 * speedKmh / 3.6));
        assertTrue(ticks.stream().anyMatch(tick -> Math.abs(tick.yawRateRadS()) > 0.3));
    }

    @Test
    void shouldGoWhereItsSpeedAndYawRateLead() {
        List<Tick> ticks =
                drive(TestScenarios.of("driving.side_slip_deg_per_mps2 = 0", "grid.slope = 0.1", event("reverse", 30)));
        Vec3 position = ticks.get(0).from().position();
        double yawRad = ticks.get(0).from().yawRad();
        for (Tick tick : ticks) {
            Truth middle = tick.at((tick.from().timeS() + tick.to().timeS()) / 2);
            double turnRad = tick.yawRateRadS() / Math.cos(middle.pitchRad()) / Tick.PER_SECOND;
            double pitch = middle.pitchRad();
            double yaw = yawRad + turnRad / 2;
            Vec3 nose = new Vec3(Math.cos(yaw) * Math.cos(pitch), Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch));
            position = position.plus(nose.times(middle.speedMps() / Tick.PER_SECOND));
            yawRad += turnRad;
        }
        assertEquals(
                0, position.minus(ticks.get(ticks.size() - 1).to().position()).norm(), 0.5);
    }

    @Test
    void shouldRollBackWithTheGearInDrive() {
        List<Tick> ticks =
                drive(TestScenarios.of("driving.stop_every_s = 0", event("roll_back", 20, "distance_m = 7")));
        assertEquals(
                -7,
                ticks.stream()
                        .mapToDouble(tick -> Math.min(0, tick.to().speedMps()) / Tick.PER_SECOND)
                        .sum(),
                0.3);
        assertTrue(ticks.stream().noneMatch(tick -> tick.to().reverseGear()));
    }

    @Test
    void shouldBeCarriedByAFerryWithItsWheelsAtRestAndDriveOn() {
        List<Tick> ticks = drive(
                TestScenarios.of("duration_s = 120", "driving.stop_every_s = 0", event("ferry", 10, "for_s = 60")));
        List<Truth> aboard = ticks.stream().map(Tick::to).filter(Truth::aboard).toList();
        assertEquals(60, aboard.size() / (double) Tick.PER_SECOND, 0.1);
        assertEquals(
                300,
                aboard.get(0)
                        .position()
                        .minus(aboard.get(aboard.size() - 1).position())
                        .norm(),
                150);
        assertTrue(aboard.stream().allMatch(truth -> truth.speedMps() == 0));
        assertTrue(ticks.stream()
                .allMatch(tick ->
                        tick.to().position().minus(tick.from().position()).norm() < 0.15));
        assertTrue(ticks.get(ticks.size() - 1).to().speedMps() > 1);
    }

    @Test
    void shouldStopAndBackUpWhenTheScenarioSays() {
        List<Tick> ticks = drive(TestScenarios.of(
                "driving.stop_every_s = 0", event("stop", 10, "for_s = 20"), event("reverse", 55, "distance_m = 12")));
        assertTrue(ticks.subList(3000, 3500).stream().allMatch(tick -> tick.to().speedMps() == 0));
        double backM = ticks.stream()
                .mapToDouble(
                        tick -> Math.max(0, tick.from().routeM() - tick.to().routeM()))
                .sum();
        assertEquals(12, backM, 0.3);
    }
}
