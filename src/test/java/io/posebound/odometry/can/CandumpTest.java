package io.posebound.odometry.can;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.input.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CandumpTest {
    private static final String FIRST = "(1533226488.434433) can0 1A0#07AB";
    private static final String SECOND = "(1533226488.444433) can0 18FEF100#20FE";

    @TempDir
    Path folder;

    @Test
    void shouldKeepAStampToTheNanosecond() {
        assertEquals(1_533_226_488_434_433_000L, CandumpLine.parse(FIRST).unixNanos());
        assertEquals(
                1_533_226_488_000_000_001L,
                CandumpLine.parse("(1533226488.000000001) a 100#").unixNanos());
        assertEquals(FIRST, CandumpLine.parse(FIRST).format());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                FIRST + " R",
                FIRST + " T ",
                "(1533226488.434433) can0 1a0#07ab r",
                " (01533226488.4344330)\tcan0   1A0#07AB"
            })
    void shouldReadALineHoweverItIsSpelt(String text) {
        assertEquals(CandumpLine.parse(FIRST), CandumpLine.parse(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(1.0) can0 1A0#07A",
                "(1.0) can0 1A0#07AG",
                "(1.0) can0 800#00",
                "(1.0) can0 1A#00",
                "(1.0) can0 1A0#000000000000000000",
                "(999999999999.0) can0 1A0#00",
                "(1.0) can0 1A0#00(1.1) can0 1A0#00"
            })
    void shouldFindNoFrameInADamagedLine(String text) {
        assertNull(CandumpLine.parse(text));
    }

    @Property(seed = "3")
    void shouldReadWhatItWrites(@ForAll @LongRange(max = 9_000_000_000_000_000_000L) long nanos, @ForAll long seed) {
        CandumpLine line = new CandumpLine(nanos, "slcan0", Frames.random(new Random(seed)));
        assertEquals(line, CandumpLine.parse(line.format()));
    }

    @Property(seed = "4")
    void shouldReadOrSkipALineWithAnyDamage(@ForAll @IntRange(max = 32) int place, @ForAll byte damage) {
        byte[] line = FIRST.getBytes(StandardCharsets.US_ASCII);
        line[place] = damage;
        CandumpFuzzer.fuzzerTestOneInput(line);
    }

    @Test
    void shouldGiveTheCleanFilesFramesFromAnUntidyOne() throws IOException {
        String text = "\ufeff\r\n# drive 1\r\n" + FIRST + " R\r\n\r\n(1533226488.44) can0 20000004#0004000000000000\r\n"
                + SECOND + "\r\n(1533226488.45) can0 1A";
        try (CandumpReader reader = open(text, null)) {
            assertEquals(List.of(FIRST, SECOND), all(reader));
            assertEquals(Optional.empty(), reader.warning());
        }
    }

    @Test
    void shouldReadAWholeLastLineThatLacksItsEnd() throws IOException {
        assertEquals(List.of(FIRST, SECOND), read(FIRST + "\n" + SECOND, null));
    }

    @Test
    void shouldCountDamagedLinesAndNameTheFirst() throws IOException {
        try (CandumpReader reader = open(FIRST + "\nDROPCOUNT: 3\n(1.0) ca\n" + SECOND + "\n", null)) {
            assertEquals(List.of(FIRST, SECOND), all(reader));
            assertTrue(reader.warning().orElseThrow().contains("2 damaged line(s); the first is line 2"));
        }
    }

    @Test
    void shouldWarnOfAnEmptyLog() throws IOException {
        try (CandumpReader reader = open("\n", null)) {
            assertNull(reader.next());
            assertTrue(reader.warning().orElseThrow().contains("no frames"));
        }
    }

    @Test
    void shouldTakeSignalsFromSeveralBusesWhileNoIdIsOnTwo() throws IOException {
        String other = SECOND.replace("can0", "can1");
        String unwanted = "(1.0) can0 7FF#\n(1.0) can1 7FF#\n";
        assertEquals(List.of(FIRST, other), read(unwanted + FIRST + "\n" + other + "\n", null));
    }

    @Test
    void shouldAskWhichBusIsMeantWhenAnIdIsOnTwo() throws IOException {
        String text = FIRST.replace("can0", "can1") + "\n" + FIRST + "\n";
        assertRefused(text, null, "line 2: id 1A0 occurs on two buses, \"can1\" and \"can0\". Set [can] bus");
        assertRefused(text, "can2", "Use one of: can0, can1");
        assertEquals(List.of(FIRST), read(text, "CAN0"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1_000})
    void shouldRefuseALogInAnotherFormat(int lines) {
        assertRefused("  can0  1A0   [2]  07 AB\n".repeat(lines), null, "line 1: \"can0  1A0");
    }

    private void assertRefused(String text, @Nullable String bus, String cause) {
        String message =
                assertThrows(InputException.class, () -> read(text, bus)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    private List<String> read(String text, @Nullable String bus) throws IOException {
        try (CandumpReader reader = open(text, bus)) {
            return all(reader);
        }
    }

    private CandumpReader open(String text, @Nullable String bus) throws IOException {
        return new CandumpReader(Files.writeString(folder.resolve("can.log"), text), bus, frame -> frame.id() != 0x7ff);
    }

    private static List<String> all(CandumpReader reader) {
        List<String> lines = new ArrayList<>();
        for (CandumpLine line = reader.next(); line != null; line = reader.next()) {
            lines.add(line.format());
        }
        return lines;
    }
}
