package io.posebound.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputTest {
    private static final long SECOND = 1_000_000_000L;

    private final List<String> sent = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"20, 20", "1, 20", "10, 20", "15, 20", "20, 50", "20, 1000", "99, 100"})
    void shouldKeepItsOwnRateAndAnUnbrokenNumbering(int rateHz, int offeredHz) {
        Output output = output(Format.JSON, rateHz, offeredHz);
        Random jitter = new Random(1);
        for (int i = 0; i < 10 * offeredHz; i++) {
            output.offer(
                    TestRecords.STARTING, -SECOND + i * SECOND / offeredHz + jitter.nextLong(SECOND / offeredHz / 10));
        }
        assertEquals(10 * rateHz, sent.size(), 1);
        assertEquals(
                LongStream.range(0, sent.size()).boxed().toList(),
                sent.stream().map(text -> PoseJson.read(text).seq()).toList());
    }

    @Test
    void shouldSendEverySampleEvenInABurst() {
        Output output = output(Format.BINARY, OutputSpec.EACH_SAMPLE, OutputSpec.EACH_SAMPLE);
        for (int i = 0; i < 5; i++) {
            output.offer(TestRecords.STARTING, 7);
        }
        assertEquals(5, sent.size());
    }

    @Test
    void shouldNotCatchUpAfterAPause() {
        Output output = output(Format.NMEA, 1, 100);
        output.offer(TestRecords.STARTING, 0);
        for (int i = 0; i < 50; i++) {
            output.offer(TestRecords.STARTING, 60 * SECOND + i * SECOND / 100);
        }
        assertEquals(2, sent.size());
    }

    @Test
    void shouldSendOnlyPoseRecordsAsJsonAndAddTheLinksOnce() {
        Output output = output(Format.JSON, 20, 20);
        output.offer(TestRecords.health(), 0);
        output.offer(TestRecords.example(), 1);
        output.offer(TestRecords.example(), 2);
        assertEquals(2, sent.size());
        assertTrue(sent.get(0).contains(",\"links\":{\"gnss\":\"up\",\"can\":\"absent\"},"), sent.get(0));
        assertEquals(TestRecords.JSON.replace("247", "1") + "\n", sent.get(1));
    }

    @Test
    void shouldSendOnlyHealthOnAHealthOutput() {
        Output output = output(Format.HEALTH, 1, 20);
        output.offer(TestRecords.example(), 0);
        output.offer(TestRecords.health(), 1);
        assertEquals(List.of(TestRecords.HEALTH.replace("\"seq\":12", "\"seq\":0") + "\n"), sent);
    }

    private Output output(Format format, double rateHz, double offeredHz) {
        OutputSpec spec = new OutputSpec(format, Address.DEFAULT, null, rateHz, OutputSpec.DEFAULT_TTL);
        return new Output(spec, offeredHz, datagram -> sent.add(TestRecords.text(datagram)));
    }
}
