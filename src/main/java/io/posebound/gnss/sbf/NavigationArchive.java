package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GnssMessage;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The blocks behind the latest ephemerides, ionosphere and leap seconds, for a restart that need not wait for them.
 * Their export is plain SBF, so damage shows by the CRC and age by the contents.
 */
public final class NavigationArchive {
    /** By satellite, or by the type of message. */
    private final Map<Object, Kept> kept = new LinkedHashMap<>();

    private record Kept(GnssMessage message, GpsTime stamp, List<SbfBlock> blocks) {}

    /**
     * The contents of an export.
     *
     * @param messages for {@link RangeMaker#accept}, which never uses one that is out of date
     * @param damaged whether any byte belongs to no sound block
     */
    public record Contents(List<GnssMessage> messages, boolean damaged) {
        /** Whether no ephemeris is of use at this time, which should be the receiver's. */
        public boolean isStale(GpsTime now) {
            return messages.stream()
                    .noneMatch(message -> message instanceof Ephemeris ephemeris && ephemeris.isCurrent(now));
        }
    }

    NavigationArchive() {}

    /** Reads what {@link SbfDecoder#exportNavigation} gave. */
    public static Contents read(byte[] export) {
        List<GnssMessage> messages = new ArrayList<>();
        SbfDecoder decoder = new SbfDecoder(message -> {
            if (subject(message) != null) {
                messages.add(message);
            }
        });
        decoder.feed(export, 0, export.length);
        decoder.flush();
        SbfDecoder.Counters counters = decoder.counters();
        return new Contents(List.copyOf(messages), counters.skippedBytes() > 0 || counters.malformedBlocks() > 0);
    }

    /** Keeps the blocks of a navigation message, unless it is out of date at {@code now} and the one kept is not. */
    void keep(GnssMessage message, GpsTime stamp, List<SbfBlock> blocks, @Nullable GpsTime now) {
        Object subject = subject(message);
        if (subject == null) {
            return;
        }
        Kept old = kept.get(subject);
        if (old == null || supersedes(message, stamp, old, now)) {
            kept.put(subject, new Kept(message, stamp, blocks));
        }
    }

    private static boolean supersedes(GnssMessage message, GpsTime stamp, Kept old, @Nullable GpsTime now) {
        if (now == null) {
            return stamp.compareTo(old.stamp) >= 0;
        } else if (message instanceof Ephemeris ephemeris && old.message instanceof Ephemeris former) {
            return ephemeris.isCurrent(now) || !former.isCurrent(now);
        }
        return Math.abs(now.secondsSince(stamp)) <= Math.abs(now.secondsSince(old.stamp));
    }

    byte[] export() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        kept.values().stream()
                .flatMap(entry -> entry.blocks.stream())
                .distinct()
                .forEach(block -> bytes.writeBytes(block.bytes()));
        return bytes.toByteArray();
    }

    private static @Nullable Object subject(GnssMessage message) {
        if (message instanceof Ephemeris ephemeris) {
            return ephemeris.satellite();
        }
        return message instanceof GnssMessage.Ionosphere || message instanceof GnssMessage.LeapSeconds
                ? message.getClass()
                : null;
    }
}
