package io.posebound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Geodetic;
import io.posebound.input.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceCsvTest {
    private static final String HEADER = "gps_week,tow,lat,lon,height,heading_deg,error_m,heading_error_deg\n";
    private static final String FIRST = "1,1000.5,48.5,-2.25,80,359.5,0.5,2.5\n";
    private static final String SECOND = "1,1001,48.75,-2.5,81.5,0.5,0.5,2.5\n";
    private static final String CLEAN = HEADER + FIRST + SECOND;
    private static final List<Truth> ROWS = List.of(
            new Truth(605_800.5, new Geodetic(48.5, -2.25, 80), 359.5, 0.5, 2.5),
            new Truth(605_801, new Geodetic(48.75, -2.5, 81.5), 0.5, 0.5, 2.5));

    private final List<String> notes = new ArrayList<>();

    static Stream<String> asPeopleSaveIt() {
        String german = CLEAN.replace(',', ';').replace('.', ',');
        return Stream.of(
                CLEAN,
                CLEAN.strip(),
                "\uFEFF" + CLEAN.replace("\n", "\r\n"),
                CLEAN.toUpperCase(Locale.ROOT).replace('_', ' '),
                CLEAN.replace(",", " , "),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(",", "   "),
                CLEAN.replaceAll("[^,\n]+", "\"$0\""),
                CLEAN.replace("1000.5", "\"1,000.5\"").replace("80", "8.0E+01").replace('-', '\u2212'),
                german,
                "sep=;\n" + german.replace("1000,5", "1.000,5"),
                "Drive of Monday, second lap\n\n# " + HEADER + FIRST + "\n,,,,,,,\n# a 5\" antenna\n" + SECOND + "\n",
                HEADER + FIRST + HEADER + SECOND,
                CLEAN.replace("\n", ",\n"),
                "note," + HEADER + "\"left,\nthen \"\"right\"\"\"," + FIRST + "," + SECOND,
                CLEAN.replaceAll("(?m)^([^,]*),(.*)$", "$2,$1"));
    }

    @ParameterizedTest
    @MethodSource("asPeopleSaveIt")
    void shouldGiveTheCleanFilesRows(String text) throws IOException {
        assertEquals(ROWS, read(text, StandardCharsets.UTF_8));
        assertEquals(List.of(), notes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
    void shouldReadOtherEncodings(String charset) throws IOException {
        assertEquals(ROWS, read("Stra\u00dfe\n" + CLEAN, Charset.forName(charset)));
    }

    @Test
    void shouldLeaveOutACutLastLineAndSaySo() throws IOException {
        assertEquals(ROWS, read(CLEAN + "1,1002,48.", StandardCharsets.UTF_8));
        assertTrue(notes.get(0).contains("line 4: the last line is cut"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    error_m, | sigma,  | line 1: the header lacks error_m
                    lon,     | lon,lat, | two columns are named lat
                    48.75    | north   | line 3: lat is "north"
                    48.75    | 148.75  | from -90 to 90
                    81.5     | NaN     | height is "NaN"
                    81.5     | "81,5"  | the same decimal mark
                    81.5     | 81,5    | more fields than the header
                    ,81.5,   | ,,      | height is missing
                    81.5     | "81.5   | is not closed
                    1,1001   | #REF!,1 | gps_week is "#REF!"
                    1,1001   | #       | fewer than two rows
                    """)
    void shouldNameTheCause(String good, String bad, String named) {
        Exception failure =
                assertThrows(InputException.class, () -> read(CLEAN.replace(good, bad), StandardCharsets.UTF_8));
        assertTrue(failure.getMessage().contains(named), failure.getMessage());
    }

    @Property(seed = "8")
    void shouldGivePossibleRowsOrAnInputErrorWhateverIsTyped(
            @ForAll @IntRange(max = 130) int at,
            @ForAll @StringLength(max = 6) @Chars({',', ';', '"', '\n', '.', '-', 'e', '9', ' ', '#'}) String typed)
            throws IOException {
        try {
            List<Truth> rows = read(new StringBuilder(CLEAN).insert(at, typed).toString(), StandardCharsets.UTF_8);
            assertTrue(rows.stream().allMatch(row -> Math.abs(row.position().latDeg()) <= 90 && row.errorM() >= 0));
        } catch (InputException e) {
            assertTrue(e.getMessage().contains(".csv"));
        }
    }

    private List<Truth> read(String text, Charset charset) throws IOException {
        Path file = Files.createTempFile("reference", ".csv");
        try {
            return ReferenceCsv.read(Files.writeString(file, text, charset), notes::add);
        } finally {
            Files.delete(file);
        }
    }
}
