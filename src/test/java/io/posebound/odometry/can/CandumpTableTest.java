package io.posebound.odometry.can;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CandumpTableTest {
    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '"', textBlock = """
            (1700000000.25)  can0  1A0   [2]  07 69              > 1A0#0769
            (1700000000.25)  can0  RX - -  1A0   [2]  07 69  '.i' > 1A0#0769
            (2023-11-14 22:13:20.250000)  can0  1A0   [2]  07 69 > 1A0#0769
            (1700000000.25)  can0  18FEF100   [1]  00000111      > 18FEF100#07
            (1700000000.25)  can0  1A0  [02]  07 69              > 1A0##00769
            (1700000000.25)  can0  1A0   [0]  remote request     > 1A0#R
            """)
    void shouldReadEachFormAsItsLogLine(String table, String frame) {
        assertEquals(new CandumpLine(1_700_000_000_250_000_000L, "can0", Frames.of(frame)), CandumpLine.parse(table));
    }

    @Property(seed = "12", tries = 200)
    void shouldReadAnyFrameAndNoneThatLacksAByte(@ForAll long seed) {
        CanFrame frame = Frames.random(new Random(seed));
        if (frame.length() > 0) {
            String length = (frame.kind() == CanFrame.Kind.FD ? "[%02d]" : "[%d]").formatted(frame.length());
            String line = " (1.5)  can1  " + CanFrame.idText(frame.id(), frame.extended()) + "  " + length + " "
                    + IntStream.range(0, frame.length())
                            .mapToObj(at -> " %02X".formatted(frame.byteAt(at)))
                            .collect(Collectors.joining());
            assertEquals(new CandumpLine(1_500_000_000L, "can1", frame), CandumpLine.parse(line));
            assertNull(CandumpLine.parse(line.substring(0, line.length() - 3)));
        }
    }

    @Test
    void shouldUnpackALogAndAddUpStampsThatCountFromTheLineBefore(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("can.log.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(" (000.010000)  can0  1A0   [1]  07\n".repeat(20).getBytes(StandardCharsets.US_ASCII));
        }
        try (CandumpReader reader = CandumpReader.ofAllBuses(file)) {
            for (int i = 1; i <= 20; i++) {
                assertEquals(10_000_000L * i, reader.next().unixNanos());
            }
            assertNull(reader.next());
        }
    }
}
