package io.posebound.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.client.MalformedDatagramException;
import io.posebound.client.PoseDatagram;
import io.posebound.estimation.Corrections;
import io.posebound.estimation.Domain.Rectangle;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.output.TestRecords.Draft;
import io.posebound.pipeline.HealthRecord.LinkState;
import io.posebound.pipeline.PoseRecord;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

class PoseBinaryTest {
    private final PoseBinary binary = new PoseBinary();

    @Test
    void shouldWriteTheGoldenDatagrams() {
        assertEquals(TestRecords.BINARY_HEX, hex(binary.encode(TestRecords.example(), TestRecords.LINKS_UP)));
        assertEquals(
                "5042010000000000ffffffffffffffff00000000000000076e6f2074696d65843ff647",
                hex(binary.encode(TestRecords.STARTING, null)));
    }

    @Test
    void shouldAgreeWithTheDecoderOnEveryStatusAndLinkState() throws MalformedDatagramException {
        for (Status status : Status.values()) {
            for (LinkState state : LinkState.values()) {
                PoseRecord record = new PoseRecord(1, null, 0, new Pose(status, "", null));
                PoseDatagram decoded = PoseDatagram.decode(binary.encode(record, new Links(state, LinkState.UP)));
                assertEquals(status.name(), decoded.status().name());
                assertEquals(state.name(), decoded.gnss().name());
            }
        }
    }

    @Test
    void shouldCutTheLongestRecordBetweenCharacters() throws MalformedDatagramException {
        Draft draft = new Draft();
        draft.reason = "a" + "\u20ac".repeat(1000);
        draft.faulty = Collections.nCopies(100, "C63");
        draft.boxes = Collections.nCopies(32, new Rectangle(0, 1, 0, 1));
        assertEquals(
                "a" + "\u20ac".repeat(299),
                PoseDatagram.decode(binary.encode(draft.record(), null)).reason());
    }

    @Test
    void shouldShortenTheReasonRatherThanTheRoads() throws MalformedDatagramException {
        Draft draft = new Draft();
        draft.reason = "x".repeat(1000);
        draft.faulty = Collections.nCopies(100, "C63");
        draft.boxes = Collections.nCopies(32, new Rectangle(0, 1, 0, 1));
        draft.roads = Collections.nCopies(8, "\u20ac".repeat(40));
        ByteBuffer datagram = binary.encode(draft.record(), null);
        assertEquals(PoseJson.MAX_BYTES, datagram.remaining());
        assertEquals(
                draft.roads,
                PoseDatagram.decode(datagram).domain().orElseThrow().roads());
    }

    @Test
    void shouldAgreeWithTheDecoderOnCorrectionsAndOnAbsentBounds() throws MalformedDatagramException {
        Draft draft = new Draft();
        draft.freeRadiusM = Double.NaN;
        draft.heightBoundM = Double.POSITIVE_INFINITY;
        for (Corrections corrections : Corrections.values()) {
            draft.corrections = corrections;
            PoseDatagram.Domain domain = PoseDatagram.decode(binary.encode(draft.record(), null))
                    .domain()
                    .orElseThrow();
            assertEquals(corrections.name(), domain.corrections().name());
            assertTrue(Double.isNaN(domain.freeRadiusM()) && Double.isNaN(domain.heightBoundM()));
        }
    }

    /** A decoder without the annex asks for the magic, the version, room for what the header counts, and the CRC. */
    @Test
    void shouldOnlyAddBytesWhereADecoderWithoutTheAnnexSkipsThem() {
        String released = TestRecords.BINARY_HEX_WITHOUT_ANNEX;
        ByteBuffer datagram = binary.encode(TestRecords.example(), TestRecords.LINKS_UP);
        CRC32 crc = new CRC32();
        crc.update(datagram.slice(0, datagram.limit() - 4));
        assertEquals((int) crc.getValue(), datagram.getInt(datagram.limit() - 4));
        assertTrue(hex(datagram).startsWith(released.substring(0, released.length() - 8)));
    }

    @Test
    void shouldMarkUnknownMotion() throws MalformedDatagramException {
        Draft draft = new Draft();
        draft.speedMps = Double.NaN;
        draft.fixAgeS = Double.POSITIVE_INFINITY;
        PoseDatagram.Domain domain = PoseDatagram.decode(binary.encode(draft.record(), null))
                .domain()
                .orElseThrow();
        assertTrue(Double.isNaN(domain.speedMps()) && Double.isNaN(domain.fixAgeS()));
    }

    private static String hex(ByteBuffer datagram) {
        byte[] bytes = new byte[datagram.remaining()];
        datagram.get(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
