package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.KeplerElements;
import io.posebound.gnss.KeplerElements.Harmonic;
import io.posebound.gnss.KeplerEphemeris;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.SatelliteClock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Assembles ephemerides from subframes 1 to 3 of GPS L1 C/A, and reads ionosphere and UTC from subframe 4. */
final class GpsSubframes {
    private static final int PREAMBLE = 0x8B;
    private static final int IONOSPHERE_PAGE_ID = 56;

    /** An issue of data may come round again after six hours, so subframes further apart than this are not joined. */
    private static final double JOINED_WITHIN_S = 2 * 3600;

    private final Map<Satellite, Map<Integer, Subframe>> latest = new HashMap<>();

    /** Passes on each message that the block completes, with the blocks that it was made of. */
    void accept(SbfBlock block, GpsTime stamp, BiConsumer<GnssMessage, List<SbfBlock>> sink)
            throws MalformedBlockException {
        MalformedBlockException.unless(block.length() >= Subframe.BLOCK_LENGTH);
        Satellite satellite = Svid.of(block, Constellation.GPS);
        Subframe subframe = new Subframe(block, stamp);
        boolean parityHolds = block.u1(15) == 1;
        if (satellite == null || !parityHolds || subframe.unsigned(1, 8) != PREAMBLE) {
            return;
        }
        if (subframe.id() == 4 && subframe.unsigned(63, 6) == IONOSPHERE_PAGE_ID) {
            GnssMessage leapSeconds = leapSeconds(subframe);
            sink.accept(ionosphere(subframe), List.of(block));
            sink.accept(leapSeconds, List.of(block));
        } else if (subframe.id() >= 1 && subframe.id() <= 3) {
            Map<Integer, Subframe> known = latest.computeIfAbsent(satellite, key -> new HashMap<>());
            known.put(subframe.id(), subframe);
            known.values().removeIf(other -> Math.abs(stamp.secondsSince(other.stamp())) > JOINED_WITHIN_S);
            Subframe first = known.get(1);
            Subframe second = known.get(2);
            Subframe third = known.get(3);
            if (first != null && second != null && third != null && haveOneIssue(first, second, third)) {
                sink.accept(
                        ephemeris(satellite, first, second, third),
                        List.of(first.block(), second.block(), third.block()));
            }
        }
    }

    private static boolean haveOneIssue(Subframe first, Subframe second, Subframe third) {
        return first.unsigned(211, 8) == second.unsigned(61, 8) && second.unsigned(61, 8) == third.unsigned(271, 8);
    }

    private static Ephemeris ephemeris(Satellite satellite, Subframe first, Subframe second, Subframe third) {
        KeplerElements elements = new KeplerElements(
                second.unsigned(271, 16, 4),
                second.unsigned(227, 32, -19),
                second.unsigned(167, 32, -33),
                Broadcast.angle(second.signed(107, 32, -31), second.signed(91, 16, -43)),
                Broadcast.angle(third.signed(137, 32, -31), third.signed(279, 14, -43)),
                Broadcast.angle(third.signed(77, 32, -31), third.signed(241, 24, -43)),
                third.signed(197, 32, -31) * Math.PI,
                new Harmonic(second.signed(151, 16, -29), second.signed(211, 16, -29)),
                new Harmonic(third.signed(181, 16, -5), second.signed(69, 16, -5)),
                new Harmonic(third.signed(61, 16, -29), third.signed(121, 16, -29)));
        SatelliteClock clock = new SatelliteClock(
                nearest(first.unsigned(219, 16, 4), first.stamp()),
                first.signed(271, 22, -31),
                first.signed(249, 16, -43),
                first.signed(241, 8, -55),
                first.signed(197, 8, -31));
        boolean alert = first.unsigned(48, 1) == 1;
        return new KeplerEphemeris(
                satellite,
                nearest(elements.toeS(), second.stamp()),
                elements,
                clock,
                first.unsigned(77, 6) == 0 && !alert,
                Broadcast.uraM((int) first.unsigned(73, 4)));
    }

    /** The instant with this time of week that is nearest to the stamp, which may be across the week's end. */
    private static GpsTime nearest(double towS, GpsTime stamp) {
        return GpsTime.of(stamp.week() + (int) Math.round((stamp.towS() - towS) / GpsTime.SECONDS_PER_WEEK), towS);
    }

    private static GnssMessage ionosphere(Subframe page) {
        return new GnssMessage.Ionosphere(
                page.stamp(),
                List.of(
                        page.signed(69, 8, -30),
                        page.signed(77, 8, -27),
                        page.signed(91, 8, -24),
                        page.signed(99, 8, -24)),
                List.of(
                        page.signed(107, 8, 11),
                        page.signed(121, 8, 14),
                        page.signed(129, 8, 16),
                        page.signed(137, 8, 16)));
    }

    private static GnssMessage leapSeconds(Subframe page) throws MalformedBlockException {
        return Broadcast.leapSeconds(
                page.stamp(),
                (int) page.signed(241, 8, 0),
                (int) page.unsigned(249, 8),
                (int) page.unsigned(257, 8),
                (int) page.signed(271, 8, 0));
    }
}
