package io.posebound.output;

import io.posebound.estimation.Corrections;
import io.posebound.estimation.Domain;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.geo.GpsTime;
import io.posebound.pipeline.PoseRecord;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Writes the binary datagram, big-endian, as docs/datagrams.md lays it out. An instance serves one thread.
 *
 * <pre>
 * | header 24 | domain 88, if there are boxes | boxes 8 each | faulty satellites 2 each | reason | annex | CRC-32 4 |
 * </pre>
 *
 * <p>The annex lies where every decoder of version 1 skips what it does not know.
 */
final class PoseBinary {
    private static final byte VERSION = 1;
    private static final int BOX_COUNT_OFFSET = 19;
    private static final int FAULTY_COUNT_OFFSET = 20;
    private static final int REASON_LENGTH_OFFSET = 22;
    private static final int MAX_REASON_BYTES = 900;
    private static final int MAX_U16 = 0xFFFF;
    private static final byte ANNEX_TAG = 1;

    private final ByteBuffer out = ByteBuffer.allocateDirect(PoseJson.MAX_BYTES);
    private final ByteBuffer annex = ByteBuffer.allocate(PoseJson.MAX_BYTES);
    private final BoxCover cover = new BoxCover();
    private final CRC32 crc = new CRC32();
    private final CharsetEncoder utf8 = StandardCharsets.UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE);

    /** The datagram, in a buffer that is valid until the next call. */
    ByteBuffer encode(PoseRecord record, @Nullable Links links) {
        Pose pose = Rounded.sendable(record.pose());
        GpsTime time = record.time();
        out.clear().put((byte) 'P').put((byte) 'B').put(VERSION).put(code(pose.status()));
        out.putInt((int) record.seq());
        out.putLong(time == null ? -1 : time.nanos()).put(time == null ? 0 : (byte) record.leapSeconds());
        out.put(links == null ? 0 : Links.code(links.gnss())).put(links == null ? 0 : Links.code(links.can()));
        out.put((byte) 0).putInt(0); // The counts, which are filled in below, and a spare byte.
        Domain domain = pose.domain();
        annex.clear();
        if (domain != null) {
            Rounded rounded = Rounded.of(domain);
            estimate(domain, rounded);
            boxes(domain);
            faulty(domain.faulty());
            annex(domain, rounded);
        }
        reason(pose.reason());
        out.limit(out.capacity()).put(annex.flip());
        crc.reset();
        crc.update(out.flip());
        return out.limit(out.capacity()).putInt((int) crc.getValue()).flip();
    }

    private static byte code(Status status) {
        return switch (status) {
            case STARTING -> 0;
            case OK -> 1;
            case DEGRADED -> 2;
            case FAULT -> 3;
        };
    }

    private static byte code(Corrections corrections) {
        return switch (corrections) {
            case NONE -> 0;
            case CODE -> 1;
            case CARRIER -> 2;
        };
    }

    private void annex(Domain domain, Rounded rounded) {
        List<String> roads = RoadIds.areSendable(domain.roads()) ? domain.roads() : List.of();
        annex.put(ANNEX_TAG).putInt(rounded.freeRadiusCm()).putInt(rounded.heightBoundCm());
        annex.put(code(domain.corrections())).put((byte) roads.size());
        for (int i = 0; i < roads.size(); i++) {
            byte[] id = roads.get(i).getBytes(StandardCharsets.UTF_8);
            annex.put((byte) id.length).put(id);
        }
    }

    private void estimate(Domain domain, Rounded rounded) {
        place(rounded.point());
        u16(rounded.headingCentideg());
        u16(rounded.headingBoundCentideg());
        out.putInt(rounded.radiusCm()).putInt(rounded.alongCm()).putInt(rounded.acrossCm());
        out.putDouble(domain.risk());
        out.putShort(hundredths(domain.speedMps())).putShort(hundredths(domain.yawRateDegS()));
        out.putInt(Double.isFinite(domain.fixAgeS()) ? (int) Math.rint(Math.max(0, domain.fixAgeS()) * 100) : -1);
        u16(domain.satellites());
        u16(domain.hypotheses());
    }

    /** Sides count steps from the south-west corner of all boxes; a step is 1 cm unless they span more than 655 m. */
    private void boxes(Domain domain) {
        Rounded.Place origin = Rounded.Place.of(domain.origin());
        place(origin);
        cover.load(domain.boxes(), origin.shiftM());
        long eastCm = cover.outermostCm(0);
        long northCm = cover.outermostCm(2);
        long stepCm = Math.max(1, divideUp(cover.spanCm(), MAX_U16));
        out.put(BOX_COUNT_OFFSET, (byte) cover.count());
        out.putInt((int) eastCm).putInt((int) northCm).putInt((int) stepCm);
        for (int box = 0; box < cover.count(); box++) {
            u16((cover.sideCm(box, 0) - eastCm) / stepCm);
            u16(divideUp(cover.sideCm(box, 1) - eastCm, stepCm));
            u16((cover.sideCm(box, 2) - northCm) / stepCm);
            u16(divideUp(cover.sideCm(box, 3) - northCm, stepCm));
        }
    }

    private void faulty(List<String> names) {
        int count = Math.min(names.size(), PoseJson.MAX_FAULTY);
        out.put(FAULTY_COUNT_OFFSET, (byte) count);
        for (int i = 0; i < count; i++) {
            String name = names.get(i);
            out.put((byte) name.charAt(0)).put((byte) Integer.parseInt(name, 1, name.length(), 10));
        }
    }

    /** The encoder stops before a character that does not fit whole. */
    private void reason(String reason) {
        int start = out.position();
        if (!reason.isEmpty()) {
            int end = Math.min(start + MAX_REASON_BYTES, out.capacity() - annex.position() - Integer.BYTES);
            utf8.reset().encode(CharBuffer.wrap(reason), out.limit(end), true);
        }
        out.putShort(REASON_LENGTH_OFFSET, (short) (out.position() - start));
    }

    private void place(Rounded.Place place) {
        out.putLong(place.latUnits()).putLong(place.lonUnits()).putInt(place.heightMm());
    }

    private void u16(long value) {
        out.putShort((short) Math.min(value, MAX_U16));
    }

    /** A value that is unknown or out of range is sent as unknown, never as a wrong one. */
    private static short hundredths(double value) {
        double units = Math.rint(value * 100);
        return Math.abs(units) <= Short.MAX_VALUE ? (short) units : Short.MIN_VALUE;
    }

    private static long divideUp(long dividend, long divisor) {
        return -Math.floorDiv(-dividend, divisor);
    }
}
