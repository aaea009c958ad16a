package io.posebound.client;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.client.PoseDatagram.Box;
import io.posebound.client.PoseDatagram.Domain;
import io.posebound.client.PoseDatagram.Link;
import io.posebound.client.PoseDatagram.Position;
import io.posebound.client.PoseDatagram.Status;
import io.posebound.output.TestRecords;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PoseDatagramTest {
    @Test
    void shouldDecodeTheAnnex() throws MalformedDatagramException {
        Domain domain = decode(TestRecords.binary()).domain().orElseThrow();
        assertEquals(
                List.of(6.4, 7.5, 1.2, PoseDatagram.Corrections.CODE, List.of("4711", "4712")),
                List.of(
                        domain.radiusM(),
                        domain.freeRadiusM(),
                        domain.heightBoundM(),
                        domain.corrections(),
                        domain.roads()));
    }

    @Test
    void shouldDecodeADatagramWithoutTheAnnex() throws MalformedDatagramException {
        PoseDatagram pose = decode(HexFormat.of().parseHex(TestRecords.BINARY_HEX_WITHOUT_ANNEX));
        PoseDatagram.Time time = pose.time().orElseThrow();

        assertEquals(
                List.of(247L, Status.OK, "", Link.UP, Link.UP),
                List.of(pose.seq(), pose.status(), pose.reason(), pose.gnss(), pose.can()));
        assertEquals(
                List.of(1590, 396_012.35, Instant.parse("2010-07-01T13:59:57.350Z")),
                List.of(time.gpsWeek(), time.towS(), time.utc()));
        assertEquals(
                new Domain(
                        new Position(48.83969696, 2.3887391, 80.518),
                        65.75,
                        2.5,
                        6.4,
                        6.1,
                        2.9,
                        0.001,
                        8.33,
                        -1.25,
                        0.35,
                        5,
                        List.of("G05"),
                        1,
                        new Position(48.8397, 2.3887, 80),
                        List.of(new Box(-2.5, 3.25, -3.1, 1), new Box(3.25, 8.7, -1.4, 2.6))),
                pose.domain().orElseThrow());
    }

    @Test
    void shouldReadAnyBufferAndLeaveItAsItIs() throws MalformedDatagramException {
        ByteBuffer buffer = ByteBuffer.allocateDirect(500).order(ByteOrder.LITTLE_ENDIAN);
        buffer.position(7).put(TestRecords.binary()).flip().position(7);
        assertEquals(decode(TestRecords.binary()), PoseDatagram.decode(buffer));
        assertEquals(7, buffer.position());
    }

    @Test
    void shouldSkipWhatALaterReleaseAddsBeforeTheCrc() throws MalformedDatagramException {
        byte[] longer = Arrays.copyOf(TestRecords.binary(), TestRecords.binary().length + 9);
        assertEquals(decode(TestRecords.binary()), decode(sealed(longer)));
    }

    @Test
    void shouldRefuseAnotherVersion() {
        byte[] bytes = TestRecords.binary();
        bytes[2] = 2;
        Exception failure = assertThrows(MalformedDatagramException.class, () -> decode(sealed(bytes)));
        assertTrue(failure.getMessage().contains("version"));
    }

    @Test
    void shouldRefuseEveryFlippedBitAndEveryCut() {
        for (int bit = 0; bit < 8 * TestRecords.binary().length; bit++) {
            byte[] flipped = TestRecords.binary();
            flipped[bit / 8] ^= (byte) (1 << (bit % 8));
            byte[] cut = Arrays.copyOf(TestRecords.binary(), bit / 8);
            assertThrows(MalformedDatagramException.class, () -> decode(flipped));
            assertThrows(MalformedDatagramException.class, () -> decode(cut));
        }
    }

    @Property(seed = "5", tries = 1000)
    void shouldDecodeOrRefuseAnyByteUnderAValidCrc(
            @ForAll @IntRange(min = 3, max = 150) int offset,
            @ForAll byte value,
            @ForAll @IntRange(min = 28, max = 400) int length) {
        byte[] bytes = Arrays.copyOf(TestRecords.binary(), length);
        bytes[Math.min(offset, length - 1)] = value;
        try {
            int boxes = decode(sealed(bytes))
                    .domain()
                    .map(domain -> domain.boxes().size())
                    .orElse(0);
            assertEquals(Byte.toUnsignedInt(bytes[19]), boxes);
        } catch (MalformedDatagramException e) {
            assertTrue(e.getMessage().matches("shorter than its header says|unknown status"), e.getMessage());
        }
    }

    private static byte[] sealed(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length - 4);
        return ByteBuffer.wrap(bytes)
                .putInt(bytes.length - 4, (int) crc.getValue())
                .array();
    }

    private static PoseDatagram decode(byte[] bytes) throws MalformedDatagramException {
        return PoseDatagram.decode(ByteBuffer.wrap(bytes));
    }
}
