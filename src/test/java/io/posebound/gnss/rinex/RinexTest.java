package io.posebound.gnss.rinex;

import static io.posebound.gnss.Constellation.GALILEO;
import static io.posebound.gnss.Constellation.GLONASS;
import static io.posebound.gnss.Constellation.GPS;
import static io.posebound.gnss.rinex.Drive.LIGHT_MPS;
import static io.posebound.gnss.rinex.Drive.NOON;
import static io.posebound.gnss.rinex.RinexWriter.line;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.SharedData;
import io.posebound.geo.GpsTime;
import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Rtklib;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.Tracking;
import io.posebound.input.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RinexTest {
    private static final String HEADER = line("     3.04           OBSERVATION DATA    G", "RINEX VERSION / TYPE")
            + line("G    3 C1C L1C S1C", "SYS / # / OBS TYPES");
    private static final String END = line("", "END OF HEADER");
    private static final String ROW = "G01  21000000.000   110355000.250          45.000\n";
    private static final String NAVIGATION =
            new RinexWriter(3).navigation(Drive.random(1, NOON, 0, 2, GPS).messages());
    private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");

    static final String COMPACT = line("3.0                 COMPACT RINEX FORMAT", "CRINEX VERS   / TYPE")
            + line("RNX2CRX ver.4.1.0", "CRINEX PROG / DATE") + HEADER + END + """
            > 2025 04 01 12 00  0.0000000  0  1      G01

            3&21000000000 3&110355000250 3&45000 &&&&&&
                                1

            100000 525500 0
                                2

            1000 5250 -1000   1
            """;

    @TempDir
    Path folder;

    private static String epoch(double second, String row) {
        return String.format(Locale.ROOT, "> 2025 04 01 12 00%11.7f  0  1", second) + "\n" + row;
    }

    /** The same words, and numbers that agree as well as RINEX's digits and SBF's floats allow. */
    private static void assertAlike(Object expected, Object actual, double absolute, double relative) {
        assertEquals(
                NUMBER.matcher("" + expected).replaceAll("#"),
                NUMBER.matcher("" + actual).replaceAll("#"));
        Matcher other = NUMBER.matcher("" + actual);
        for (Matcher one = NUMBER.matcher("" + expected); one.find() && other.find(); ) {
            double value = Double.parseDouble(one.group());
            assertEquals(value, Double.parseDouble(other.group()), absolute + relative * Math.abs(value));
        }
    }

    private void assertRefused(String problem, String... texts) {
        String message = assertThrows(InputException.class, () -> Drive.of(folder, texts))
                .getMessage();
        assertTrue(message.contains(problem), message);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void shouldCarryEveryValueToSbf(int version) {
        for (int seed = 0; seed < 4; seed++) {
            // The last runs across the end of a week.
            GpsTime start = seed < 3 ? NOON.plusSeconds(-3e8 * seed) : GpsTime.of(2047, 604_798);
            Drive drive = version == 2
                    ? Drive.random(seed, start, 4, 7, GPS, GLONASS)
                    : Drive.random(seed, start, 4, 3, Constellation.values());
            RinexWriter writer = new RinexWriter(version);

            Drive read = Drive.of(folder, writer.navigation(drive.messages()), writer.observations(drive.messages()));

            assertAlike(drive.epochs(), read.epochs(), 0.0011, 0);
            assertAlike(drive.all(Ephemeris.class), read.all(Ephemeris.class), 0, 1e-7);
            assertAlike(drive.messages().get(0), read.messages().get(0), 0, 1e-7);
            assertEquals(List.of(), read.notes());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void shouldNeverMisreadAFileThatIsCutOrHasSlid(int version) {
        List<GnssMessage> messages = Drive.random(7, NOON, 3, 2, GPS, GLONASS).messages();
        List<String> texts =
                List.of(new RinexWriter(version).observations(messages), new RinexWriter(version).navigation(messages));
        Drive whole = Drive.of(folder, texts.get(0), texts.get(1));
        Random random = new Random(version);
        for (int round = 0; round < 60; round++) {
            String[] changed = texts.toArray(String[]::new);
            String text = changed[round % 2];
            int at = text.length() - 1 - random.nextInt(text.length() / 4);
            changed[round % 2] = text.substring(0, at) + (round % 4 < 2 ? "" : "  " + text.substring(at));

            Drive read = Drive.of(folder, changed);

            assertTrue(whole.all(Ephemeris.class).containsAll(read.all(Ephemeris.class)), changed[1]);
            assertTrue(ranges(whole).containsAll(ranges(read)), changed[0]);
            assertTrue(read.epochs().size() >= 2);
        }
    }

    private static List<Double> ranges(Drive drive) {
        return drive.epochs().stream()
                .flatMap(epoch -> epoch.measurements().stream())
                .flatMap(each -> each.signals().stream())
                .flatMap(each -> List.of(each.pseudorangeM(), each.phaseCycles()).stream())
                .filter(Double::isFinite)
                .toList();
    }

    @Test
    void shouldOnlyEverRefuseWithAMessage() {
        Random random = new Random(12);
        for (int round = 0; round < 200; round++) {
            byte[] edits = new byte[random.nextInt(5, 30)];
            random.nextBytes(edits);
            RinexFuzzer.run(edits, folder);
        }
    }

    @Test
    void shouldExpandHatanakasFormUnderAnyNameAndPacking() throws IOException {
        Path file = folder.resolve("download");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write((COMPACT + "\n\n\n")
                    .replace("\n", "\r\n")
                    .replace(' ', '\u00a0')
                    .getBytes(StandardCharsets.UTF_8));
        }
        Path navigation = Files.writeString(folder.resolve("nav"), NAVIGATION);

        List<Tracking> read = Drive.of(List.of(file, navigation)).firstSignals();

        assertEquals(
                List.of(21e6, 21_000_100.0, 21_000_201.0),
                read.stream().map(Tracking::pseudorangeM).toList());
        assertEquals(110_356_056.5, read.get(2).phaseCycles(), 0.001);
        assertEquals(List.of(0.0, 1.0, 0.0), read.stream().map(Tracking::lockS).toList());
        assertTrue(Rinex.recognises(file) && Rinex.recognises(navigation));
        assertFalse(Rinex.recognises(Files.writeString(file, "$@ not RINEX")));
        assertEquals(
                2,
                Drive.of(folder, COMPACT.substring(0, COMPACT.length() - 7), NAVIGATION)
                        .epochs()
                        .size());
    }

    @Test
    void shouldCountLockTimeUntilAnythingBreaksIt() {
        String far = ROW.replace("110355000.250", "       17.250");
        String text = HEADER
                + END
                + epoch(0, far)
                + epoch(1, far)
                + epoch(2, far.replace(".250 ", ".2501"))
                + epoch(3, far)
                + epoch(4, ROW)
                + epoch(5, ROW)
                + epoch(6, ROW.replace("110355000.250", "        0.000"))
                + epoch(7, ROW)
                + epoch(8, ROW)
                + epoch(9, ROW).replace("  0  1", "  1  1")
                + epoch(10, ROW)
                + epoch(11, "G01 damage\n")
                + epoch(12, ROW)
                + epoch(13, ROW)
                + epoch(30, ROW)
                + epoch(30, ROW)
                + epoch(31, ROW);

        Drive read = Drive.of(folder, text, NAVIGATION);

        assertEquals(
                List.of(0, 1, 0, 1, 0, 1, 0, 0, 1, 0, 1, 0, 1, 0, 1),
                read.firstSignals().stream().map(each -> (int) each.lockS()).toList());
        assertEquals(0.25, read.firstSignals().get(1).phaseCycles() % 1, 0.001);
        assertTrue(read.notes().get(0).endsWith("1 record that is cut short or damaged, from line 26 on"));
        assertTrue(read.notes().get(1).startsWith("left out 1 epochs"));
    }

    @ParameterizedTest
    @CsvSource({"GPS, 0", "GAL, 0", "BDT, 14", "GLO, 18"})
    void shouldMoveRangesWithATimeThatIsNoWholeMillisecond(String scale, int lagS) {
        String first = line("  2025     4     1    12     0    0.0000000     " + scale, "TIME OF FIRST OBS");
        String text = HEADER + first + END + epoch(0.9997, ROW).replace("  1\n", "  1       0.000300000000\n");

        Drive read = Drive.of(folder, text, NAVIGATION);

        assertEquals(NOON.plusSeconds(1 + lagS), read.epochs().get(0).time());
        assertEquals(21e6 + 3e-4 * LIGHT_MPS, read.firstSignals().get(0).pseudorangeM(), 0.001);
        assertEquals(0.25, (read.firstSignals().get(0).phaseCycles() - 3e-4 * 1575.42e6) % 1, 0.001);
    }

    @Test
    void shouldFollowTheHeaderThroughEventsAndJoinedFiles() {
        String text = HEADER + line("G   10   1 S1C", "SYS / SCALE FACTOR") + line("odd", "NOT A LABEL") + END
                + epoch(0, ROW.replace(" 45.000", "410.000"))
                + ">                              4  1\n" + line("G    2 L1C C1C", "SYS / # / OBS TYPES")
                + epoch(1, "G01 110355000.250 7  21000001.000\n")
                + "> 2025 04 01 12 00  1.5000000  0  0\n\n"
                + HEADER + END + epoch(2, ROW);

        List<Tracking> read = Drive.of(folder, text, "", NAVIGATION).firstSignals();

        assertEquals(
                List.of(41.0, 42.0, 45.0), read.stream().map(Tracking::cn0DbHz).toList());
        assertEquals(21_000_001, read.get(1).pseudorangeM());
    }

    @Test
    void shouldSendEachEphemerisWhenItsSatelliteDid() {
        Random random = new Random(3);
        Satellite gps = new Satellite(GPS, 1);
        Satellite galileo = new Satellite(GALILEO, 1);
        List<GnssMessage> day = new ArrayList<>();
        for (int step = -6; step <= 6; step++) {
            day.add(Drive.ephemeris(random, gps, NOON.plusSeconds(7200 * step), step != 1));
            day.add(Drive.ephemeris(random, galileo, NOON.plusSeconds(600 * step), true));
        }
        RinexWriter writer = new RinexWriter(3);
        String epochs = writer.observations(
                Drive.random(1, NOON.plusSeconds(-1), 3, 1, GPS, GALILEO).messages());

        List<String> sent = Drive.of(folder, epochs, writer.navigation(day)).all(Ephemeris.class).stream()
                .map(each -> each.satellite() + " " + each.reference().secondsSince(NOON) + " " + each.healthy())
                .toList();

        assertEquals(List.of("G01 0.0 true", "E01 -600.0 true", "G01 7200.0 false", "E01 0.0 true"), sent);
    }

    @Test
    void shouldJoinFilesInTimeAndNameWhatIsLacking() {
        String early = HEADER + END + epoch(0, ROW) + epoch(2, ROW);
        String late = HEADER + END + epoch(3, ROW);

        assertEquals(3, Drive.of(folder, late, NAVIGATION, early).epochs().size());
        assertRefused("before another observation file ends", early, HEADER + END + epoch(1, ROW), NAVIGATION);
        assertRefused("the broadcast file of 2025-04-01", early);
        assertRefused("none of the RINEX files has observations", NAVIGATION);
        assertRefused("no ephemeris for its satellites from 2025-04-09", early.replace("04 01", "04 09"), NAVIGATION);
        assertRefused("no range of L1 C/A", early.replace("C1C", "C5Q"), NAVIGATION);
        assertRefused("file0, line 4: 2 of 2 records", early.replace("G01  ", "G01 "), NAVIGATION);
        assertRefused("file0, line 1: expected RINEX", early.replace("3.04", "5.00"), NAVIGATION);
        assertRefused("limit of 2000 lines", early + ROW.repeat(RinexFile.MOST_RECORD_LINES), NAVIGATION);
        String notes = Drive.of(
                        folder,
                        early.replace("45.000", "") + epoch(3, ROW.replace("G01", "G09")),
                        NAVIGATION.replace("GPSA", "GAL "))
                .notes()
                .toString();
        assertTrue(notes.matches(".*33 % of the GPS ranges.*no GPS ionosphere.*2 ranges have no signal str.*"), notes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.11", "3.04"})
    void shouldGiveBackARealLogThatRtklibConverted(String version) throws IOException, InterruptedException {
        Path log = SharedData.path("data/drives/tokyo/gnss.sbf");
        Rtklib.convbin("-r", "sbf", "-v", version, "-od", "-os", "-oi", "-d", folder.toString(), log.toString());
        Drive original = new Drive(Drive.decode(Files.readAllBytes(log)), List.of());

        Drive read = Drive.of(List.of("obs", "nav", "gnav").stream()
                .map(ending -> folder.resolve("gnss." + ending))
                .filter(Files::exists)
                .toList());

        assertEquals(original.epochs().size(), read.epochs().size());
        for (int index = 0; index < read.epochs().size(); index++) {
            List<Measurement> expected = original.epochs().get(index).measurements();
            for (Measurement each : read.epochs().get(index).measurements()) {
                Tracking was = expected.stream()
                        .filter(other -> other.satellite().equals(each.satellite()))
                        .findFirst()
                        .orElseThrow()
                        .signals()
                        .get(0);
                assertEquals(Band.FIRST, each.signals().get(0).band());
                assertEquals(was.pseudorangeM(), each.pseudorangeM(), 0.0011);
                assertEquals(was.dopplerHz(), each.dopplerHz(), 0.0011);
                assertEquals(was.cn0DbHz(), each.cn0DbHz(), 0.5);
            }
        }
        assertTrue(read.all(Ephemeris.class).size() >= 14);
        for (Ephemeris each : read.all(Ephemeris.class)) {
            Ephemeris was = original.all(Ephemeris.class).stream()
                    .filter(other -> other.satellite().equals(each.satellite()))
                    .findFirst()
                    .orElseThrow();
            assertAlike(
                    was.toString().replaceAll("accuracyM.*", ""),
                    each.toString().replaceAll("accuracyM.*", ""),
                    0,
                    1e-7);
        }
    }
}
