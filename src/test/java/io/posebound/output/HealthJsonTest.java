package io.posebound.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.posebound.gnss.GnssMessage;
import io.posebound.pipeline.HealthRecord;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HealthJsonTest {
    @Test
    void shouldWriteTheGoldenRecord() {
        assertEquals(TestRecords.HEALTH + "\n", TestRecords.text(new HealthJson().encode(TestRecords.health(), 12)));
    }

    @Test
    void shouldNotPassForAPoseRecord() {
        assertThrows(IllegalArgumentException.class, () -> PoseJson.read(TestRecords.HEALTH));
    }

    @Test
    void shouldLeaveOutZerosFirstWhenCountersOverflow() {
        JsonNode health = withCounters(10);
        assertEquals(10, health.path("counters").size());
        assertFalse(health.has("counters_omitted"));
    }

    @Test
    void shouldSayHowManyCountersFoundNoRoom() {
        JsonNode health = withCounters(100);
        assertEquals(
                100,
                health.path("counters").size() + health.path("counters_omitted").asInt());
    }

    private static JsonNode withCounters(int aboveZero) {
        Map<String, Long> counters = new HashMap<>();
        for (int i = 0; i < 100; i++) {
            counters.put("a_rather_long_counter_" + i, i < aboveZero ? 123_456L : 0L);
        }
        String text = TestRecords.text(new HealthJson().encode(TestRecords.health(counters), 0));
        assertTrue(text.length() <= PoseJson.MAX_BYTES);
        return PoseJsonReader.object(text);
    }

    @Test
    void shouldCarryWarningsAndFlagsWithinOneDatagram() {
        HealthRecord plain = TestRecords.health();
        HealthRecord.Link link = new HealthRecord.Link(HealthRecord.LinkState.UP, 1, 1, "a \"warning\" ".repeat(99));
        String text = TestRecords.text(new HealthJson()
                .encode(
                        new HealthRecord(
                                plain.time(),
                                1,
                                link,
                                link,
                                9,
                                plain.solves(),
                                plain.counters(),
                                link,
                                new GnssMessage.Interference(true, List.of())),
                        0));
        JsonNode health = PoseJsonReader.object(text);
        assertTrue(text.length() <= PoseJson.MAX_BYTES);
        assertTrue(health.path("base").path("warning").asText().startsWith("a \"warning\""));
        assertTrue(
                health.path("spoofing").asBoolean() && !health.path("jamming").asBoolean(true));
    }
}
