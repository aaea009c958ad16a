package io.posebound.gnss;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.SharedData;
import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.gnss.sbf.NavigationArchive;
import io.posebound.gnss.sbf.SbfDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real receivers' logs, against RTKLIB's decoding of them and the receiver's own fix. */
class RecordedLogsTest {
    private static List<GnssMessage> messages(String log) throws IOException {
        List<GnssMessage> messages = new ArrayList<>();
        decode(log, messages::add);
        return messages;
    }

    private static SbfDecoder.Counters decode(String log, Consumer<GnssMessage> sink) throws IOException {
        byte[] bytes = Files.readAllBytes(SharedData.path("data/sbf/" + log + ".sbf"));
        SbfDecoder decoder = new SbfDecoder(sink);
        decoder.feed(bytes, 0, bytes.length);
        decoder.flush();
        return decoder.counters();
    }

    private static List<String[]> rows(String table) throws IOException {
        return Files.readAllLines(SharedData.path("data/sbf/" + table + ".csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    /** Without SBAS, which is not used. */
    private static List<String[]> satelliteRows(String table) throws IOException {
        return rows(table).stream().filter(row -> row[2].matches("[GRECJ].*")).toList();
    }

    private static GpsTime time(String[] row) {
        return GpsTime.of(Integer.parseInt(row[0]), number(row, 1));
    }

    private static double number(String[] row, int column) {
        return Double.parseDouble(row[column]);
    }

    private static Map<GpsTime, Map<String, Measurement>> measurements(List<GnssMessage> messages) {
        Map<GpsTime, Map<String, Measurement>> byTime = new HashMap<>();
        for (GnssMessage message : messages) {
            if (message instanceof GnssMessage.Measurements epoch) {
                byTime.put(
                        epoch.time(),
                        epoch.measurements().stream()
                                .collect(Collectors.toMap(
                                        each -> each.satellite().toString(), each -> each)));
            }
        }
        return byTime;
    }

    @ParameterizedTest
    @ValueSource(strings = {"h-leuven", "india-005", "india-007", "x5-one-epoch"})
    void shouldDecodeTheExpectedMeasurementsToAMillimetre(String log) throws IOException {
        Map<GpsTime, Map<String, Measurement>> decoded = measurements(messages(log));
        List<String[]> expected = satelliteRows(log + ".obs");

        for (String[] row : expected) {
            String name = String.join(",", row);
            Measurement measurement = decoded.get(time(row)).remove(row[2]);
            assertNotNull(measurement, name);
            assertEquals(number(row, 4), measurement.pseudorangeM(), 0.001, name);
            assertEquals(number(row, 5), measurement.dopplerHz(), 0.002, name);
            assertEquals(number(row, 6), measurement.cn0DbHz(), 0.25, name);
        }
        assertFalse(expected.isEmpty());
        expected.forEach(row -> assertEquals(Map.of(), decoded.get(time(row)), "measurements that are not expected"));
    }

    @ParameterizedTest
    @CsvSource({"h-leuven, 4", "india-007, 5"})
    void shouldPlaceSatellitesWithinFiveCentimetres(String log, int constellations) throws IOException {
        List<GnssMessage> messages = messages(log);
        Map<GpsTime, Map<String, Measurement>> decoded = measurements(messages);
        Ephemerides ephemerides = new Ephemerides();
        messages.stream()
                .filter(Ephemeris.class::isInstance)
                .map(Ephemeris.class::cast)
                .forEach(ephemerides::add);
        Set<Constellation> compared = EnumSet.noneOf(Constellation.class);

        for (String[] row : satelliteRows(log + ".sats")) {
            Measurement measurement = decoded.get(time(row)).get(row[2]);
            Ephemerides.Entry entry = ephemerides.current(measurement.satellite(), time(row));
            SatelliteState state = Signal.of(time(row), measurement, entry.ephemeris(), entry.orbit())
                    .source();
            Vec3 expected = new Vec3(number(row, 3), number(row, 4), number(row, 5));
            assertEquals(0, state.positionM().minus(expected).norm(), 0.05, row[2]);
            assertEquals(number(row, 6), state.clockS() * Orbit.LIGHT_MPS, 0.05, row[2]);
            assertEquals(number(row, 7) == 0, entry.ephemeris().healthy(), row[2]);
            compared.add(measurement.satellite().constellation());
        }
        assertEquals(constellations, compared.size());
    }

    /** Within a constellation one clock offset must fit all strong ranges, each within 3 m and its stated doubt. */
    @ParameterizedTest
    @CsvSource({"h-leuven, 11", "india-007, 41", "india-005, 57"})
    void shouldAgreeWithTheReceiversOwnFixAndClockDrift(String log, int epochsWithRanges) throws IOException {
        Map<GpsTime, String[]> fixes =
                rows(log + ".pvt").stream().collect(Collectors.toMap(RecordedLogsTest::time, row -> row));
        RangeMaker maker = new RangeMaker();
        List<RangeEpoch> epochs = messages(log).stream()
                .map(maker::accept)
                .filter(Objects::nonNull)
                .map(EpochReport::ranges)
                .filter(Objects::nonNull)
                .toList();

        assertEquals(epochsWithRanges, epochs.size());
        for (RangeEpoch epoch : epochs) {
            String[] fix = fixes.get(epoch.time());
            Vec3 antenna = new Geodetic(number(fix, 2), number(fix, 3), number(fix, 4)).toEcef();
            Map<Constellation, Double> lowestM = new HashMap<>();
            Map<Constellation, Double> highestM = new HashMap<>();
            for (Range range :
                    epoch.ranges().stream().filter(each -> each.cn0DbHz() >= 35).toList()) {
                Vec3 sight = range.positionEcef().minus(antenna);
                double offsetM = range.rangeM() - sight.norm();
                lowestM.merge(range.satellite().constellation(), offsetM - range.unmodelledM() - 3, Math::max);
                highestM.merge(range.satellite().constellation(), offsetM + range.unmodelledM() + 3, Math::min);
                assertEquals(
                        number(fix, 12) * 1e-6 * Orbit.LIGHT_MPS,
                        range.rateMps() - sight.dot(range.velocityEcef()) / sight.norm(),
                        0.2);
            }
            lowestM.forEach((constellation, lowM) ->
                    assertTrue(lowM <= highestM.get(constellation), constellation + " at " + fix[1]));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"h-leuven", "india-007"})
    void shouldGiveRangesFromTheFirstEpochAfterARestartWithAnExport(String log) throws IOException {
        byte[] bytes = Files.readAllBytes(SharedData.path("data/sbf/" + log + ".sbf"));
        SbfDecoder earlier = new SbfDecoder(message -> {});
        earlier.feed(bytes, 0, bytes.length);
        RangeMaker maker = new RangeMaker();
        NavigationArchive.read(earlier.exportNavigation()).messages().forEach(maker::accept);

        maker.accept(messages(log).stream()
                .filter(GnssMessage.Measurements.class::isInstance)
                .findFirst()
                .orElseThrow());
        assertEquals(Set.of(), maker.reception().withoutEphemerides());
        assertTrue(maker.reception().used() >= 18, maker.reception()::toString);
    }

    @Test
    void shouldReadMeas3AsTheMeasEpochOfTheSameLog() throws IOException {
        byte[] bytes = Files.readAllBytes(SharedData.path("data/sbf/india-005.sbf"));
        List<GnssMessage> messages = new ArrayList<>();
        SbfDecoder alone = new SbfDecoder(messages::add);
        new SbfDecoder(
                        block -> alone.feed(block.bytes(), 0, block.number() == 4027 ? 0 : block.length()),
                        message -> {})
                .feed(bytes, 0, bytes.length);
        Map<GpsTime, Map<String, Measurement>> compressed = measurements(messages);
        Map<GpsTime, Map<String, Measurement>> plain = measurements(messages("india-005"));

        // The log begins six seconds before its first reference epoch.
        plain.keySet().removeIf(time -> time.towS() < 130_470);
        assertEquals(61, compressed.size());
        assertEquals(plain.keySet(), compressed.keySet());
        plain.forEach((time, epoch) -> {
            assertEquals(epoch.keySet(), compressed.get(time).keySet());
            epoch.forEach((name, full) -> {
                List<Tracking> signals = compressed.get(time).get(name).signals();
                assertEquals(full.signals().size(), signals.size(), name);
                for (int index = 0; index < signals.size(); index++) {
                    assertAlike(full.signals().get(index), signals.get(index));
                }
            });
        });
    }

    private static void assertAlike(Tracking full, Tracking compressed) {
        String both = full + " " + compressed;
        assertEquals(full.carrierHz(), compressed.carrierHz(), both);
        assertEquals(full.pseudorangeM(), compressed.pseudorangeM(), 0.002, both);
        assertEquals(full.phaseCycles(), compressed.phaseCycles(), 0.01, both);
        assertEquals(full.cn0DbHz(), compressed.cn0DbHz(), 1, both);
        assertTrue(compressed.lockS() <= full.lockS() + 1 && (compressed.halfCycle() || !full.halfCycle()), both);
    }

    @Test
    void shouldFindTheBaseInDiffCorrIn() throws IOException {
        byte[] bytes = Files.readAllBytes(SharedData.path("data/drives/kamakura/gnss.sbf"));
        List<GnssMessage.BaseMeasurements> epochs = new ArrayList<>();
        new SbfDecoder(message -> {
                    if (message instanceof GnssMessage.BaseMeasurements base) {
                        epochs.add(base);
                    }
                })
                .feed(bytes, 0, bytes.length);

        assertEquals(358, epochs.size());
        assertEquals(
                new Vec3(-3_959_400.631, 3_385_704.533, 3_667_523.111),
                epochs.get(0).antennaEcef());
        assertEquals(GpsTime.of(2176, 282_600), epochs.get(0).time());
        assertEquals(18, epochs.get(0).measurements().size());
        assertEquals(
                112_247_508.568,
                epochs.get(0).measurements().get(0).signals().get(0).phaseCycles(),
                0.001);
    }

    @Test
    void shouldSayThatTheOnlyEpochOfALogIsEmpty() throws IOException {
        RangeMaker maker = new RangeMaker();
        messages("h-allblocks").forEach(maker::accept);

        assertEquals(Shortage.NO_SATELLITES, maker.reception().shortage());
    }

    @Test
    void shouldSkipOtherProtocolsAndACutBlock() throws IOException {
        assertEquals(new SbfDecoder.Counters(2, 157, 0, 0), decode("mixed-nmea", message -> {}));
        assertEquals(new SbfDecoder.Counters(3, 14, 1, 0), decode("truncated", message -> {}));
    }
}
