package io.posebound.importing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.odometry.can.CandumpLine;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineFormatsTest {
    private static final String HEADER = "Time Stamp,ID,Extended,Dir,Bus,LEN,D1,D2,D3,D4,D5,D6,D7,D8\n";

    private int damaged;

    private List<LoggedFrame> read(LineFormat format, String text) {
        List<LoggedFrame> frames = new ArrayList<>();
        damaged = (int)
                text.lines().filter(line -> !format.read(line, frames::add)).count();
        return frames;
    }

    private String words(LineFormat format, String text) {
        return read(format, text).stream()
                        .map(it -> new CandumpLine(it.nanos(), it.bus(), it.frame()).format())
                        .collect(Collectors.joining(" "))
                + (damaged > 0 ? "damaged" : "");
    }

    @Property(tries = 60, seed = "1")
    void shouldReadAscBack(@ForAll long seed, @ForAll boolean decimal, @ForAll boolean deltas, @ForAll boolean allFd) {
        List<LoggedFrame> frames = LogTexts.randomFrames(new Random(seed), 20);

        List<LoggedFrame> read = read(new VectorAsc(), LogTexts.asc(frames, LogTexts.ASC_DATE, decimal, deltas, allFd));

        assertEquals(LogTexts.later(frames, LogTexts.ASC_START_NANOS), read);
        assertEquals(0, damaged);
    }

    @Property(tries = 60, seed = "2")
    void shouldReadCsvBackAsSpreadsheetsSaveIt(
            @ForAll long seed, @ForAll boolean semicolons, @ForAll boolean quoted, @ForAll boolean numbers) {
        List<LoggedFrame> frames = LogTexts.later(LogTexts.randomFrames(new Random(seed), 20), -100_000_000);
        String text = LogTexts.csv(frames);
        text = numbers ? text.replaceAll(",0+(\\d)", ",$1").replace("true", "TRUE") : text;
        text = quoted ? text.replaceAll("[^,\n]+", "\"$0\"") : text;

        assertEquals(frames, read(new SavvyCsv(), "My drive\n\n" + (semicolons ? text.replace(',', ';') : text)));
        assertEquals(0, damaged);
    }

    @Property(tries = 300, seed = "3")
    void shouldLoseOnlyTheDamagedLine(@ForAll long seed, @ForAll boolean asc) {
        Random random = new Random(seed);
        List<LoggedFrame> frames = LogTexts.randomFrames(random, 5);
        List<String> lines = new ArrayList<>(
                (asc ? LogTexts.asc(frames, "", false, false, random.nextBoolean()) : LogTexts.csv(frames))
                        .lines()
                        .toList());
        int at = lines.size() - 3;
        StringBuilder line = new StringBuilder(lines.get(at));
        for (int i = 0; i < 3; i++) {
            int from = random.nextInt(line.length() + 1);
            line.replace(
                    from,
                    from + random.nextInt(9),
                    List.of("", " ", ",", "-", "x", "99999999999999999999", "\u0663")
                            .get(random.nextInt(7)));
        }
        lines.set(at, line.toString());

        List<LoggedFrame> read = read(asc ? new VectorAsc() : new SavvyCsv(), String.join("\n", lines));

        assertTrue(read.stream().filter(frames::contains).count() >= 4 && read.size() <= 5, line::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,5 2 Wheels Rx d 2 01 02  Length = 1000 BitCount = 64 ID = 416x | (1.500000) can2 000001A0#0102
            1.5 1 1A0 Tx r 8                                                 | (1.500000) can1 1A0#R
            1.5 CANFD 1 Rx 1A0 Wheels 1 0 2 2 01 02                          | (1.500000) can1 1A0##00102
            1.5 1 1A0 Rx d F 01 02 03 04 05 06 07 08                         | (1.500000) can1 1A0#0102030405060708
            1.5 1 ErrorFrame                                                 | ''
            1.5 1 1A0 TxRq d 1 01                                            | ''
            1.5 1 Statistic: D 0 R 0 XD 0 XR 0 E 0 O 0 B 0.00%               | ''
            1.5 CAN 1 Status:chip status error active                        | ''
            1.5 1 1A0 Rx d 3 01 02                                           | damaged
            1.5 1 1A0 Rx d 1 01 02                                           | damaged
            1.5 1 800 Rx d 1 01                                              | damaged
            1.5 1 Wheels Rx d 1 01                                           | damaged
            1.5 1 1A0                                                        | damaged
            """)
    void shouldKnowTheLinesOfAsc(String line, String expected) {
        assertEquals(expected, words(new VectorAsc(), line));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date Mi M\u00e4r 5 00:10:02,5 2025  | 2025-03-05T00:10:02.500Z
            date Wed Oct 15 12:10:02 am 2025    | 2025-10-15T00:10:02Z
            date Wed Oct 15 12:10:02 PM 2025    | 2025-10-15T12:10:02Z
            date Wed Xyz 15 12:10:02 2025       | 1970-01-01T00:00:00Z
            """)
    void shouldReadTheDateOfAsc(String line, Instant expected) {
        assertEquals(
                expected,
                Instant.EPOCH.plusNanos(read(new VectorAsc(), line + "\n0.0 1 1A0 Rx d 0")
                        .get(0)
                        .nanos()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.25,0x1A0,false,Rx,1,1,0x0F   | (1.250000) can1 1A0#0F
            4.12301E+08,1A0,false,Rx,0,0   | (412.301000) can0 1A0#
            "1,000,005",1A0,false,Rx,0,0   | (1.000005) can0 1A0#
            5.0,1A0,false,Rx,0.0,1.0,0F    | (0.000005) can0 1A0#0F
            4.12E+08,1A0,false,Rx,0,1,0F   | damaged
            5,1.00E+05,false,Rx,0,1,0F     | damaged
            5,1A0,false,Rx,0,2,0F,         | damaged
            ,,,,,,                         | ''
            """)
    void shouldKnowTheLinesOfCsv(String line, String expected) {
        assertEquals(expected, words(new SavvyCsv(), HEADER + line));
    }

    @Test
    void shouldKeepToSecondsWhereASpreadsheetDroppedTheDecimals() {
        assertEquals(
                "(4.990000) can0 1A0# (5.000000) can0 1A0#",
                words(new SavvyCsv(), HEADER + "4.99,1A0,false,Rx,0,0\n5,1A0,false,Rx,0,0"));
    }

    @Test
    void shouldReadTheOlderCsvAcrossTheWrapOfItsCounter() {
        assertEquals(
                "(4294.967000) can0 1A0#01 (4294.967300) can0 1A0#02",
                words(new SavvyCsv(), HEADER.replace("Dir,", "") + "4294967000,1A0,false,0,1,01\n4,1A0,false,0,1,02"));
    }
}
