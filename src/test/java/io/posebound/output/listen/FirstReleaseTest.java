package io.posebound.output.listen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.posebound.estimation.Corrections;
import io.posebound.estimation.Domain;
import io.posebound.evaluation.Evaluation;
import io.posebound.output.PoseJsonReader;
import io.posebound.output.TestRecords;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What release 0.1.0 sent and stored still opens, and what is sent now only adds to it. */
class FirstReleaseTest {
    private static final Path FILES = Path.of("src/test/resources/io/posebound/output/listen/release-0.1.0");

    @Test
    void shouldDecodeItsJsonAndBinaryDatagramsToTheSamePoses() throws IOException {
        List<String> json = Files.readAllLines(FILES.resolve("json.txt"));
        List<String> binary = Files.readAllLines(FILES.resolve("binary.hex"));
        assertEquals(4, json.size());
        for (int i = 0; i < json.size(); i++) {
            Message decoded =
                    new MessageDecoder().decode(ByteBuffer.wrap(HexFormat.of().parseHex(binary.get(i))));
            ObjectNode sent = (ObjectNode) PoseJsonReader.object(json.get(i));
            JsonNode again = PoseJsonReader.object(decoded.text());
            // Each format rounds the boxes in its own way.
            assertEquals(sent.has("boxes"), again.has("boxes"));
            assertHasAll(sent.without("boxes"), again);
            assertEquals(
                    Rows.of(decoded).get(0),
                    Rows.of(MessageDecoderTest.decode(json.get(i))).get(0));
        }
    }

    @Test
    void shouldClaimNothingThatItsRecordsDoNot() throws IOException {
        var message = (Message.PoseMessage) MessageDecoderTest.decode(
                Files.readAllLines(FILES.resolve("json.txt")).get(2));
        Domain domain = message.record().pose().domain();
        assertEquals(
                List.of(19.14, Double.NaN, Double.NaN, Corrections.NONE, List.of()),
                List.of(
                        domain.radiusM(),
                        domain.freeRadiusM(),
                        domain.heightBoundM(),
                        domain.corrections(),
                        domain.roads()));
    }

    @Test
    void shouldShowItsNmeaAndHealth() throws IOException {
        assertEquals(
                List.of("no fix", "fix", "fix", "no fix"),
                Arrays.stream(Files.readString(FILES.resolve("nmea.txt")).split("\n\n"))
                        .map(text -> Rows.of(MessageDecoderTest.decode(text.replace("\n", "\r\n"))))
                        .map(rows -> rows.get(0).text())
                        .toList());
        assertTrue(Rows.of(MessageDecoderTest.decode(Files.readString(FILES.resolve("health.txt"))))
                .contains(new Rows.Row("GNSS", "up, data 0.2 s ago, opened 1 time, 16 satellites")));
    }

    @Test
    void shouldScoreItsPoseFileAsItDid() throws IOException {
        Evaluation evaluation = Evaluation.of(FILES, List.of(FILES.resolve("poses.jsonl")), 0, note -> {});
        ObjectNode then = (ObjectNode) PoseJsonReader.object(Files.readString(FILES.resolve("score.json")));
        assertHasAll(then.without("file"), PoseJsonReader.object(evaluation.json()));
        assertTrue(evaluation.report().contains("poses.jsonl"));
    }

    /** Its decoder skips whatever lies between the reason and the CRC. */
    @Test
    void shouldOnlyAppendToItsBinaryDatagram() {
        byte[] then = HexFormat.of().parseHex(TestRecords.BINARY_HEX_WITHOUT_ANNEX);
        int upToCrc = then.length - Integer.BYTES;
        assertArrayEquals(Arrays.copyOf(then, upToCrc), Arrays.copyOf(TestRecords.binary(), upToCrc));
    }

    private static void assertHasAll(JsonNode fields, JsonNode actual) {
        fields.properties()
                .forEach(field -> assertEquals(field.getValue(), actual.get(field.getKey()), field.getKey()));
    }
}
