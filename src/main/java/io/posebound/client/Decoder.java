package io.posebound.client;

import io.posebound.client.PoseDatagram.Box;
import io.posebound.client.PoseDatagram.Corrections;
import io.posebound.client.PoseDatagram.Domain;
import io.posebound.client.PoseDatagram.Link;
import io.posebound.client.PoseDatagram.Position;
import io.posebound.client.PoseDatagram.Status;
import io.posebound.client.PoseDatagram.Time;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;

/** Reads version 1 of the binary datagram, at the offsets of docs/datagrams.md. */
final class Decoder {
    private static final short MAGIC = ('P' << 8) | 'B';
    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 24;
    private static final int BOXES_OFFSET = 112;
    private static final int BOX_BYTES = 8;
    private static final int SATELLITE_BYTES = 2;
    private static final int CRC_BYTES = 4;
    private static final int ANNEX_TAG = 1;
    private static final int ANNEX_ROADS_OFFSET = 11;
    private static final List<Corrections> CORRECTIONS =
            List.of(Corrections.NONE, Corrections.CODE, Corrections.CARRIER);
    private static final List<Status> STATUSES = List.of(Status.STARTING, Status.OK, Status.DEGRADED, Status.FAULT);
    private static final List<Link> LINKS =
            List.of(Link.UNKNOWN, Link.UP, Link.SILENT, Link.ABSENT, Link.FORBIDDEN, Link.BUSY);

    private final ByteBuffer in;

    private Decoder(ByteBuffer datagram) {
        in = datagram.slice(); // A slice is big-endian, whatever the caller's buffer is.
    }

    static PoseDatagram decode(ByteBuffer datagram) throws MalformedDatagramException {
        Decoder decoder = new Decoder(datagram);
        decoder.checkFrame();
        return decoder.pose();
    }

    private void checkFrame() throws MalformedDatagramException {
        int crcOffset = in.limit() - CRC_BYTES;
        require(crcOffset >= HEADER_BYTES && in.getShort(0) == MAGIC, "not a posebound binary datagram");
        require(u8(2) == VERSION, "the format version is not " + VERSION);
        CRC32 crc = new CRC32();
        crc.update(in.slice(0, crcOffset));
        require(crc.getValue() == u32(crcOffset), "the CRC does not match");
    }

    private PoseDatagram pose() throws MalformedDatagramException {
        int boxCount = u8(19);
        int faultyCount = u8(20);
        int faultyOffset = boxCount == 0 ? HEADER_BYTES : BOXES_OFFSET + BOX_BYTES * boxCount;
        int reasonOffset = faultyOffset + SATELLITE_BYTES * faultyCount;
        int reasonBytes = u16(22);
        requireUpTo(reasonOffset + reasonBytes);
        require(u8(3) < STATUSES.size(), "unknown status");
        long gpsNanos = in.getLong(8);
        return new PoseDatagram(
                u32(4),
                STATUSES.get(u8(3)),
                text(reasonOffset, reasonBytes),
                gpsNanos < 0 ? Optional.empty() : Optional.of(new Time(gpsNanos, in.get(16))),
                link(17),
                link(18),
                boxCount == 0
                        ? Optional.empty()
                        : Optional.of(domain(
                                boxes(boxCount), satellites(faultyOffset, faultyCount), reasonOffset + reasonBytes)));
    }

    private Domain domain(List<Box> boxes, List<String> faulty, int annex) throws MalformedDatagramException {
        boolean hasAnnex = annex + ANNEX_ROADS_OFFSET + CRC_BYTES <= in.limit() && u8(annex) == ANNEX_TAG;
        return new Domain(
                position(24),
                u16(44) / 100.0,
                u16(46) / 100.0,
                u32(48) / 100.0,
                u32(52) / 100.0,
                u32(56) / 100.0,
                in.getDouble(60),
                hundredths(68),
                hundredths(70),
                hundredthsIfAny(72),
                u16(76),
                faulty,
                u16(78),
                position(80),
                boxes,
                hasAnnex ? hundredthsIfAny(annex + 1) : Double.NaN,
                hasAnnex ? hundredthsIfAny(annex + 5) : Double.NaN,
                hasAnnex && u8(annex + 9) < CORRECTIONS.size() ? CORRECTIONS.get(u8(annex + 9)) : Corrections.NONE,
                hasAnnex ? roads(annex + ANNEX_ROADS_OFFSET, u8(annex + 10)) : List.of());
    }

    private List<String> roads(int offset, int count) throws MalformedDatagramException {
        List<String> ids = new ArrayList<>(count);
        for (int at = offset; ids.size() < count; at += 1 + u8(at)) {
            requireUpTo(at + 1 + u8(at));
            ids.add(text(at + 1, u8(at)));
        }
        return List.copyOf(ids);
    }

    private String text(int offset, int length) {
        return StandardCharsets.UTF_8.decode(in.slice(offset, length)).toString();
    }

    private double hundredthsIfAny(int offset) {
        return in.getInt(offset) < 0 ? Double.NaN : in.getInt(offset) / 100.0;
    }

    private void requireUpTo(int end) throws MalformedDatagramException {
        require(end + CRC_BYTES <= in.limit(), "shorter than its header says");
    }

    private List<Box> boxes(int count) {
        List<Box> boxes = new ArrayList<>(count);
        int eastCm = in.getInt(100);
        int northCm = in.getInt(104);
        for (int at = BOXES_OFFSET; boxes.size() < count; at += BOX_BYTES) {
            boxes.add(
                    new Box(sideM(eastCm, at), sideM(eastCm, at + 2), sideM(northCm, at + 4), sideM(northCm, at + 6)));
        }
        return List.copyOf(boxes);
    }

    private double sideM(int cornerCm, int offset) {
        return (cornerCm + u32(108) * u16(offset)) / 100.0;
    }

    private List<String> satellites(int offset, int count) {
        List<String> names = new ArrayList<>(count);
        for (int at = offset; names.size() < count; at += SATELLITE_BYTES) {
            int number = u8(at + 1);
            names.add((char) u8(at) + (number < 10 ? "0" : "") + number);
        }
        return List.copyOf(names);
    }

    private Position position(int offset) {
        return new Position(in.getLong(offset) / 1e8, in.getLong(offset + 8) / 1e8, in.getInt(offset + 16) / 1e3);
    }

    private Link link(int offset) {
        return u8(offset) < LINKS.size() ? LINKS.get(u8(offset)) : Link.UNKNOWN;
    }

    private double hundredths(int offset) {
        return in.getShort(offset) == Short.MIN_VALUE ? Double.NaN : in.getShort(offset) / 100.0;
    }

    private int u8(int offset) {
        return Byte.toUnsignedInt(in.get(offset));
    }

    private int u16(int offset) {
        return Short.toUnsignedInt(in.getShort(offset));
    }

    private long u32(int offset) {
        return Integer.toUnsignedLong(in.getInt(offset));
    }

    private static void require(boolean condition, String problem) throws MalformedDatagramException {
        if (!condition) {
            throw new MalformedDatagramException(problem);
        }
    }
}
