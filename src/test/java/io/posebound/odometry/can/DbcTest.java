package io.posebound.odometry.can;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.SharedData;
import io.posebound.input.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DbcTest {
    private static final String GOOD = """
            BO_ 416 M: 8 ESC
             SG_ S : 7|16@0- (0.5,-1) [0|0] "°/s" X
            """;

    private static final String MULTIPLEXED = """
            BO_ 416 M: 8 ESC
             SG_ S m2 : 0|8@1+ (1,0) [0|0] "" X
             SG_ PAGE M : 16|8@1+ (1,0) [0|0] "" X
            """;

    @Test
    void shouldAgreeWithCanmatrixOnARealBus() throws IOException {
        Path drive = SharedData.path("data/drives/rav4");
        Dbc dbc = Dbc.read(drive.resolve("vehicle.dbc"));
        List<String> log = Files.readAllLines(drive.resolve("can.log"));
        List<String> rows = Files.readAllLines(drive.resolve("signals.csv"));
        assertTrue(rows.size() > 1_000);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",", -1);
            CanFrame frame =
                    CandumpLine.parse(log.get(Integer.parseInt(cells[0]) - 1)).frame();
            Signal signal = dbc.signal(cells[1]);
            assertEquals(signal.carrier().id(), frame.id(), row);
            assertNull(signal.absenceFrom(frame), row);
            assertEquals(Double.parseDouble(cells[2]), signal.value(frame), 1e-9, row);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "7|16@0- (0.5,-1); FFFC; -3",
                "0|16@1- (0.5,-1); FCFF; -3",
                "4|12@1+ (1E-1,+.5); 3F01; 2.4",
                "0 | 1 @ 1 - ( 1 , 0 ); 01; -1",
                "0|64@1+ (1,0); FFFFFFFFFFFFFFFF; 18446744073709551615"
            })
    void shouldApplySignFactorAndOffset(String layout, String data, double value) {
        Signal signal = signal("BO_ 1 M : 8 X\nSG_ S: " + layout + " [0|0] \"\" X");
        assertEquals(value, signal.value(Frames.of("001#" + data)), 1e-12);
    }

    @Test
    void shouldReadAFloatingPointSignal() {
        Signal signal = signal(GOOD.replace("7|16", "7|32") + "SIG_VALTYPE_ 416 S : 1;");
        assertEquals(-2.25, signal.value(Frames.of("1A0#C0200000")));
    }

    @Test
    void shouldTolerateFaultsInSignalsThatAreNotUsed() {
        String text = """
                BO_ 5000 OVERSIZED: 8 X
                 SG_ 0_TO_100 : 7|160@0+ (0,0) [0|0] "" X
                BO_ what
                 SG_ S : broken
                CM_ "a 5" wheel";
                CM_ "no semicolon"
                CM_ SG_ 1 X "two lines, which quote
                BO_ 1 M: 8 X
                 SG_ S : 0|8@1+ (1,0) [0|0] \\"\\" X
                as an example";
                """ + GOOD + " SG_ OVERLAP : 3|8@0+ (1,0) [0|0] \"\" X\n SG_ CUT : 3|";
        assertEquals(0, signal(text).value(Frames.of("1A0#0002")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16", "IBM437", "x-MacRoman", "GBK", "Shift_JIS"})
    void shouldLoadADegreeSignInAnyEncoding(String charset, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.dbc"), GOOD.replace("\n", "\r\n"), Charset.forName(charset));
        String unit = Dbc.read(file).signal("M.S").unit();
        assertEquals(Math.PI / 180, Quantity.YAW_RATE.siPerUnit(unit).orElseThrow());
    }

    @Test
    void shouldAcceptAnotherLetterCaseUnlessThatIsAmbiguous() {
        assertEquals("m.s", signal(GOOD.toLowerCase(Locale.ROOT)).name());
        String both = GOOD + " SG_ s : 23|8@0+ (1,0) [0|0] \"\" X";
        assertEquals(16, signal(both).field().length());
        assertThrows(InputException.class, () -> new Dbc(Path.of("a.dbc"), both).signal("m.s"));
    }

    @Test
    void shouldKeyAMessageByIdAndFormat() {
        Signal standard = signal(GOOD);
        Signal extended = signal(GOOD.replace("416", "2147484064"));
        assertNull(standard.absenceFrom(Frames.of("1A0#0000")));
        assertNull(extended.absenceFrom(Frames.of("000001A0#0000")));
        assertNotNull(standard.absenceFrom(Frames.of("000001A0#0000")));
        assertNotNull(extended.absenceFrom(Frames.of("1A0#0000")));
    }

    @Test
    void shouldReadFdFramesOnlyWhereTheFileDeclaresThem() {
        CanFrame fd = Frames.of("1A0##10000");
        assertNotNull(signal(GOOD).absenceFrom(fd));
        assertNull(signal(GOOD.replace(": 8", ": 32")).absenceFrom(fd));
        assertNull(signal(GOOD + "BA_ \"VFrameFormat\" BO_ 416 14;").absenceFrom(fd));
    }

    @Test
    void shouldReadASelectorThatLiesAfterItsSignal() {
        Signal signal = signal(MULTIPLEXED);
        assertNull(signal.absenceFrom(Frames.of("1A0#070002")));
        assertNotNull(signal.absenceFrom(Frames.of("1A0#070003")));
        assertNotNull(signal.absenceFrom(Frames.of("1A0#0700")));
    }

    @Test
    void shouldFollowRangesOfTheSelector() {
        Signal signal = signal(MULTIPLEXED + "SG_MUL_VAL_ 416 S PAGE 2-2, 5-7;");
        assertNull(signal.absenceFrom(Frames.of("1A0#070006")));
        assertNotNull(signal.absenceFrom(Frames.of("1A0#070004")));
    }

    @Test
    void shouldRefuseUnsupportedMultiplexingWhenLoading() {
        assertRefused(MULTIPLEXED.replace("PAGE M", "PAGE"), "line 2: S is multiplexed, but has no selector");
        assertRefused(MULTIPLEXED.replace("PAGE M", "PAGE m1M"), "not supported");
        assertRefused(MULTIPLEXED + " SG_ OTHER M : 24|8@1+ (1,0) [0|0] \"\" X", "not supported");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "416; 419361024; lacks the extended marker (bit 31). If it is a 29-bit id, write it as 2566844672",
                "416; 3221225472; line 1: M has the id 3221225472, which no frame can have",
                "416; 0x1A0; line 1: cannot read",
                "7|16; 63|16; line 2: S needs 9 bytes",
                "7|16; 7|0; line 2: S is 0 bits long",
                "0.5,; 0,; line 2: S has the scaling",
                "0.5,; 0,5,; line 2: cannot read",
                "SG_ S; SG_ SS; The nearest known name is M.SS",
                "BO_; XX_; defines no signals",
                "BO_; CM_ \"open BO_; line 1: a comment never ends"
            })
    void shouldSayWhatIsWrongWithASignalInUse(String right, String wrong, String message) {
        assertRefused(GOOD.replace(right, wrong), message);
    }

    @Test
    void shouldStateTheLimitOnLines() {
        assertRefused(GOOD + "BO_\n".repeat(500_000), "limit of 500000 lines");
    }

    @Test
    void shouldRefuseTwoDifferentDefinitionsOfASignalInUse() {
        assertEquals(0x1A0, signal(GOOD + GOOD).carrier().id());
        assertRefused(GOOD + GOOD.replace("416", "417"), "line 4: M.S is defined here and, differently, on line 2");
    }

    @Property(seed = "6", tries = 500)
    void shouldDecodeOrRefuseAFileWithAnyDamage(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] text =
                (MULTIPLEXED + "VAL_ 416 S 1 \"R\";\nSG_MUL_VAL_ 416 S PAGE 2-3;").getBytes(StandardCharsets.UTF_8);
        for (int i = random.nextInt(3); i >= 0; i--) {
            text[random.nextInt(text.length)] = text[random.nextInt(text.length)];
        }
        DbcFuzzer.fuzzerTestOneInput(text);
    }

    private static void assertRefused(String text, String cause) {
        String message = assertThrows(InputException.class, () -> signal(text)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static Signal signal(String text) {
        return new Dbc(Path.of("a.dbc"), text).signal("M.S");
    }
}
