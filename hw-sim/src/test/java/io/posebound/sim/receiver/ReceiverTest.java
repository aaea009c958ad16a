package io.posebound.sim.receiver;

import static io.posebound.sim.TestScenarios.event;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.EpochReport;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeMaker;
import io.posebound.gnss.sbf.SbfDecoder;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.road.Driver;
import io.posebound.sim.road.StreetGrid;
import io.posebound.sim.road.Tick;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.sky.Satellite;
import io.posebound.sim.sky.Sky;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The simulator and the daemon model GNSS independently, so their agreement checks both. */
class ReceiverTest {
    private static final String PERFECT = """
            walls.height_m = 0
            [receiver]
            constellations = ["gps", "glonass", "galileo", "beidou"]
            glonass_bias_m = 0
            noise_m = 0
            bias_m = 0
            constellation_offset_m = 0
            ionosphere_error = 0
            rate_hz = 1
            """;

    /** The daemon's ranges of one epoch, beside the antenna's true position and velocity in ECEF. */
    private record Epoch(List<Range> ranges, Vec3 antenna, Vec3 velocity) {
        DoubleSummaryStatistics over(ToDoubleFunction<Range> residual) {
            return ranges.stream()
                    .filter(range -> range.elevationRad() > Math.toRadians(15))
                    .mapToDouble(residual)
                    .summaryStatistics();
        }

        DoubleSummaryStatistics residualsM() {
            return over(range ->
                    range.rangeM() - range.positionEcef().minus(antenna).norm());
        }

        DoubleSummaryStatistics rateResidualsMps() {
            return over(range -> {
                Vec3 line = range.positionEcef().minus(antenna);
                return range.rateMps() - range.velocityEcef().minus(velocity).dot(line) / line.norm();
            });
        }
    }

    private final List<Epoch> epochs = new ArrayList<>();
    private final RangeMaker maker = new RangeMaker(EnumSet.allOf(Constellation.class));

    private SbfDecoder.Counters decode(String... lines) throws IOException {
        Scenario scenario = TestScenarios.of(lines);
        StreetGrid grid = new StreetGrid(scenario.grid(), scenario.dice());
        LocalFrame frame = grid.frame();
        Driver driver = Driver.through(grid, scenario);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Receiver receiver = new Receiver(scenario, frame, new Sky(scenario), bytes);
        List<Tick> ticks = new ArrayList<>();
        while (ticks.size() < scenario.durationS() * 100) {
            ticks.add(driver.tick());
            receiver.observe(ticks.get(ticks.size() - 1));
        }
        Vec3 arm = scenario.sensors().antennaM();
        SbfDecoder decoder = new SbfDecoder(message -> {
            EpochReport report = maker.accept(message);
            if (report != null && report.ranges() != null) {
                Tick tick = ticks.get((int) Math.round(report.ranges().time().secondsSince(scenario.start()) * 100));
                epochs.add(new Epoch(
                        report.ranges().ranges(),
                        frame.toEcef(tick.from().locate(arm)),
                        frame.directionToEcef(tick.velocityMps(arm))));
            }
        });
        decoder.feed(bytes.toByteArray(), 0, bytes.size());
        decoder.flush();
        return decoder.counters();
    }

    @ParameterizedTest
    @CsvSource({
        "2310, 300000, 47.2, 9.5", // an ordinary day
        "2047, 604780, -33.9, 151.2", // the week ends, and its ten bits roll over
        "2310, 602985, 1.3, -179.999", // orbits are renewed with a reference time in the next week
    })
    void shouldAgreeWithTheDaemonWhenThereIsNoError(int week, int tow, double lat, double lon) throws IOException {
        decode(
                "duration_s = 45",
                "gps_week = " + week,
                "tow = " + tow,
                "grid.lat = " + lat,
                "grid.lon = " + lon,
                PERFECT);
        assertEquals(45, epochs.size());
        for (Epoch epoch : epochs) {
            assertEquals(
                    4,
                    epoch.ranges.stream()
                            .map(r -> r.satellite().constellation())
                            .distinct()
                            .count());
            assertEquals(epoch.residualsM().getMin(), epoch.residualsM().getMax(), 0.4);
            assertEquals(
                    epoch.rateResidualsMps().getMin(), epoch.rateResidualsMps().getMax(), 0.25);
        }
    }

    @Test
    void shouldKeepItsClockWithinHalfAMillisecondByJumps() throws IOException {
        decode("duration_s = 45", PERFECT, "clock_drift_ppm = 50");
        int jumps = 0;
        for (int index = 1; index < epochs.size(); index++) {
            double offsetM = epochs.get(index).residualsM().getAverage();
            assertEquals(0, offsetM, 0.501e-3 * Satellite.LIGHT_MPS);
            jumps += offsetM < epochs.get(index - 1).residualsM().getAverage() ? 1 : 0;
        }
        assertTrue(jumps == 2 || jumps == 3, jumps + " jumps");
    }

    @Test
    void shouldGiveNoRangeInATunnelOrDuringAReset() throws IOException {
        decode("duration_s = 30", PERFECT, event("tunnel", 5, "for_s = 7"), event("receiver_reset", 20, "for_s = 4"));
        assertEquals(
                19, epochs.stream().filter(epoch -> !epoch.ranges.isEmpty()).count());
    }

    @Test
    void shouldDamageAndRepeatBlocksOnRequest() throws IOException {
        SbfDecoder.Counters counters = decode(
                "duration_s = 30", PERFECT, event("gnss_garbage", 2), event("gnss_cut", 10), event("gnss_repeat", 20));
        assertTrue(counters.skippedBytes() > 0 && counters.damagedBlocks() > 0, counters.toString());
        assertEquals(5, maker.droppedEpochs());
    }
}
