package io.posebound.sim.receiver;

import static io.posebound.sim.TestScenarios.event;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.receiver.Observation.Measured;
import io.posebound.sim.road.Driver;
import io.posebound.sim.road.StreetGrid;
import io.posebound.sim.road.Tick;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.sky.Sky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The errors between walls, against what real drives in cities show, and against an errorless twin of the drive. */
class ErrorsTest {
    private static final String ERRORLESS = "walls.height_m = 0\nreceiver.noise_m = 0\nreceiver.glonass_bias_m = 0\n"
            + "receiver.bias_m = 0\nreceiver.slips_per_min = 0";

    private record Sample(
            int svid,
            double belowTopDb,
            double codeM,
            double rateMps,
            double speedMps,
            double cycles,
            Measured measured) {}

    private static List<Sample> samples(int seed, double topDbHz, int durationS, String keys) {
        String common = "seed = " + seed + "\nreceiver.top_cn0_db_hz = " + topDbHz
                + "\nreceiver.constellations = ['gps', 'glonass']\ngrid.blocks = 2";
        Scenario scenario = TestScenarios.of(common, keys);
        Scenario twin = TestScenarios.of(common, ERRORLESS, "receiver.phase_depth_db = 40");
        StreetGrid grid = new StreetGrid(scenario.grid(), scenario.dice());
        Driver driver = Driver.through(grid, scenario);
        List<Rover> rovers = Stream.of(scenario, twin)
                .map(own -> {
                    Sky sky = new Sky(own);
                    sky.survey(own.start(), grid.frame().toEcef(Vec3.ZERO), true, own.start());
                    return new Rover(own, grid.frame(), sky);
                })
                .toList();
        List<Sample> samples = new ArrayList<>();
        for (int step = 0; step < 100 * durationS; step++) {
            Tick tick = driver.tick();
            rovers.get(0).advance(tick);
            if (step % 100 == 0) {
                Map<Integer, Measured> truths = rovers.get(1).observe(tick, step / 100.0, 0, 0).stream()
                        .collect(Collectors.toMap(own -> own.satellite().svid(), Observation::first));
                for (Observation observation : rovers.get(0).observe(tick, step / 100.0, 0, 0)) {
                    Measured seen = observation.first();
                    Measured truth = truths.getOrDefault(observation.satellite().svid(), seen);
                    if (truth.halfCycle()) {
                        continue;
                    }
                    samples.add(new Sample(
                            observation.satellite().svid(),
                            topDbHz - seen.cn0DbHz(),
                            seen.pseudorangeM() - truth.pseudorangeM(),
                            seen.rangeRateMps() - truth.rangeRateMps(),
                            tick.to().speedMps(),
                            (seen.phaseRangeM() - truth.phaseRangeM()) / seen.wavelengthM(),
                            seen));
                }
            }
        }
        return samples;
    }

    private static double share(List<Sample> samples, Predicate<Sample> among, Predicate<Sample> condition) {
        return samples.stream()
                .filter(among)
                .mapToInt(sample -> condition.test(sample) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private static void assertBetween(double least, double most, double value) {
        assertEquals((least + most) / 2, value, (most - least) / 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {39, 52})
    void shouldErrAsOftenAsRealReceiversAtEachLevelBelowTheTop(double topDbHz) {
        List<Sample> all = IntStream.range(0, 8)
                .boxed()
                .flatMap(seed -> samples(
                        seed,
                        topDbHz,
                        120,
                        "walls = { height_m = 20, reflection_share = 0.6 }\nreceiver.glonass_bias_m = 3")
                        .stream())
                .toList();
        double[] within = IntStream.range(0, 3)
                .mapToDouble(band -> share(
                        all,
                        sample -> Math.max(0, (int) (sample.belowTopDb / 5)) == band,
                        sample -> Math.abs(sample.codeM) < 3))
                .toArray();
        double rates = share(
                all,
                sample -> sample.belowTopDb < 10 && sample.speedMps > 2,
                sample -> Math.abs(sample.rateMps) < 0.15);
        double tooShort = share(all, sample -> true, sample -> sample.codeM < -3);
        assertBetween(0.89, 0.94, within[0]);
        assertBetween(0.66, 0.81, within[1]);
        assertBetween(0.29, 0.61, within[2]);
        assertBetween(0.8, 0.9, rates);
        assertBetween(0.01, 0.1, tooShort);
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, true"})
    void shouldSlipByWholeCyclesAndSaySoUnlessUnflagged(double unflaggedShare, boolean hidden) {
        Map<Integer, Sample> last = new HashMap<>();
        int[] slips = new int[2];
        for (Sample sample : samples(
                1,
                50,
                60,
                ERRORLESS.replace("min = 0", "min = 3") + "\nreceiver.unflagged_share = " + unflaggedShare)) {
            Sample before = last.put(sample.svid, sample);
            double phase = sample.measured.halfCycle() ? 2 * sample.cycles : sample.cycles;
            assertEquals(Math.rint(phase), phase, 0.2);
            if (before != null && Math.abs(sample.cycles - before.cycles) > 0.75) {
                slips[sample.measured.lockS() > before.measured.lockS() ? 1 : 0]++;
            }
        }
        assertTrue(slips[hidden ? 1 : 0] > 20 && slips[hidden ? 0 : 1] == 0, Arrays.toString(slips));
    }

    /** Far below the top nearly all errors are the tails', and near it the Gaussian's, on top of the steady bias. */
    @Test
    void shouldDrawErrorsFromTheEstimatorsLawThatLastForAStretch() {
        List<Sample> all = IntStream.range(0, 6)
                .boxed()
                .flatMap(seed -> samples(seed, 45, 120, "receiver.errors = 'model'\nwalls.height_m = 20").stream())
                .toList();
        assertBetween(
                0.7,
                0.95,
                share(all, sample -> sample.belowTopDb < 4 && sample.svid <= 32, sample -> Math.abs(sample.codeM) < 4));
        assertBetween(0.6, 0.95, share(all, sample -> sample.belowTopDb > 16, sample -> sample.codeM > 10));
        Map<Integer, Sample> last = new HashMap<>();
        int[] kept = new int[2];
        for (Sample sample : all) {
            Sample before = last.put(sample.svid, sample);
            if (before != null && sample.belowTopDb < 4 && sample.speedMps == 0) {
                kept[Math.abs(sample.codeM - before.codeM) < 0.2 ? 1 : 0]++;
            }
        }
        assertTrue(kept[1] > 5 * kept[0], Arrays.toString(kept));
    }

    @Test
    void shouldShortenOneStrongRangeAndLeaveItsPhase() {
        List<Sample> hit = samples(1, 50, 10, ERRORLESS + "\n" + event("short_range", 4)).stream()
                .filter(sample -> Math.abs(sample.codeM) > 0.01)
                .toList();
        assertEquals(6, hit.size());
        for (Sample sample : hit) {
            assertEquals(-30, sample.codeM, 1e-6);
            assertEquals(hit.get(0).cycles, sample.cycles, 0.1);
            assertTrue(sample.belowTopDb < 5);
        }
    }

    @Test
    void shouldGiveASlowSpoofersRangesTheRatesThatBelongToThem() {
        Map<Integer, Double> integralM = new HashMap<>();
        double mostM = 0;
        for (Sample sample : samples(1, 50, 30, ERRORLESS + "\n" + event("slow_spoofer", 9.5))) {
            assertEquals(
                    integralM.merge(sample.svid, sample.rateMps, Double::sum) - sample.rateMps / 2, sample.codeM, 1.5);
            mostM = Math.max(mostM, Math.abs(sample.codeM));
        }
        assertBetween(4, 10, mostM);
    }
}
