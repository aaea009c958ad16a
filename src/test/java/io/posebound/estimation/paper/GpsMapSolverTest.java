package io.posebound.estimation.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.Domain;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Settings;
import io.posebound.estimation.Status;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeEpoch;
import io.posebound.interval.Box;
import io.posebound.map.RoadContractor;
import io.posebound.map.RoadMap;
import io.posebound.map.TestMaps;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GpsMapSolverTest {
    private static final Vec3 ANTENNA = CornerDrive.antenna(3);
    private static final Settings GAUSSIAN = CornerDrive.settings(ErrorModel.Gaussian.PAPER, 1);

    @Test
    void shouldKeepBothStreetsWithTwoSatellitesAndNoPrior() {
        Domain domain = solve(GAUSSIAN, CornerDrive.MAP, CornerDrive.epoch(ANTENNA, 1, -1))
                .domain();
        assertHolds(domain);
        assertEquals(2, domain.hypotheses());
        assertEquals(180, domain.headingBoundDeg());
        assertEquals(2, domain.satellites());
    }

    @Test
    void shouldSolveWithoutAMapFromFourSatellites() {
        assertHolds(
                solve(GAUSSIAN, null, CornerDrive.epoch(ANTENNA, 1, -1, 2, 0)).domain());
        Pose three = solve(GAUSSIAN, null, CornerDrive.epoch(ANTENNA, 1, -1, 2));
        assertNull(three.domain());
        assertTrue(three.reason().startsWith("too few usable ranges"));
    }

    @Test
    void shouldGiveEachConstellationItsOwnClock() {
        List<Range> ranges = IntStream.range(0, 10)
                .mapToObj(i -> CornerDrive.range(Constellation.values()[i / 3], i, ANTENNA, 500 * (i / 3)))
                .toList();
        Domain domain = solve(GAUSSIAN, null, CornerDrive.epoch(ranges)).domain();
        assertHolds(domain);
        assertEquals(9, domain.satellites());
        assertTrue(domain.radiusM() < 25);
    }

    @Test
    void shouldReportAContradiction() {
        Pose pose = solve(GAUSSIAN, CornerDrive.MAP, CornerDrive.epoch(ANTENNA, 0, 0, 0, 0, 0, 0, 80));
        assertEquals(new Pose(Status.FAULT, "the ranges contradict each other or the map", null), pose);
    }

    @Test
    void shouldNameAReflectionAndHoldTheTruth() {
        Settings urban = CornerDrive.settings(ErrorModel.Urban.DEFAULT, 1);
        Domain domain = solve(urban, CornerDrive.MAP, CornerDrive.epoch(ANTENNA, 0, 0, 0, 0, 0, 0, 200, 0, 0, 0))
                .domain();
        assertHolds(domain);
        assertEquals(List.of("G07"), domain.faulty());
    }

    @Test
    void shouldClaimNothingWhenTheSatellitesCannotBoundThePosition() {
        List<Range> twoDirections = IntStream.range(0, 6)
                .mapToObj(i -> CornerDrive.range(Constellation.values()[i / 2], i % 2, ANTENNA, 0))
                .toList();
        Pose pose = solve(GAUSSIAN, null, CornerDrive.epoch(twoDirections));
        assertEquals(new Pose(Status.FAULT, "the satellites are too badly placed to bound the position", null), pose);
    }

    @Property(tries = 100, seed = "1")
    void shouldKeepTheAntennaOfAVehicleAtTheKerbWhateverItsHeadingAndLean(@ForAll long seed) {
        Random random = new Random(seed);
        double yaw = random.nextDouble(7);
        double pitch = Math.atan(0.12) * (random.nextInt(3) - 1);
        double forward = 2 * Math.cos(pitch) - 3 * Math.sin(pitch);
        Vec3 antenna = new Vec3(
                forward * Math.cos(yaw),
                3.55 + forward * Math.sin(yaw),
                0.25 + 2 * Math.sin(pitch) + 3 * Math.cos(pitch));
        Box box = Boxes.around(antenna, random.nextDouble());
        assertTrue(new AntennaOnRoad(new RoadContractor(CornerDrive.MAP), new LeverArm(new Vec3(2, 0, 3), 0.12))
                .contract(box));
        assertTrue(box.contains(antenna.x(), antenna.y(), antenna.z()));
    }

    private static Pose solve(Settings settings, RoadMap map, RangeEpoch epoch) {
        return new SingleEpochSolver(settings, map).solve(epoch);
    }

    private static void assertHolds(Domain domain) {
        Vec3 truth = new LocalFrame(domain.origin()).fromEcef(TestMaps.FRAME.toEcef(ANTENNA));
        assertTrue(domain.boxes().stream()
                .anyMatch(b ->
                        Box.of(b.eastLo(), b.eastHi(), b.northLo(), b.northHi()).contains(truth.x(), truth.y())));
    }
}
