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
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** GPS and QZSS L1 C/A (IS-GPS-200): ten words of 24 data bits. Subframes 1 to 3 hold the ephemeris. */
final class GpsSubframes implements RawFormat {
    private static final int PREAMBLE = 0x8B;
    private static final int IONOSPHERE_PAGE_ID = 56;
    private static final int NO_GROUP_DELAY = 0x80;

    private final Constellation constellation;

    GpsSubframes(Constellation constellation) {
        this.constellation = constellation;
    }

    @Override
    public Constellation constellation() {
        return constellation;
    }

    @Override
    public Bits dataBits(SbfBlock block) throws MalformedBlockException {
        Bits words = Bits.of(block, 10);
        return IntStream.range(0, 10)
                .mapToObj(word -> words.slice(32 * word + 2, 24))
                .reduce(Bits.NONE, Bits::then);
    }

    @Override
    public int partNumber(Satellite satellite, Bits bits) {
        return subframeId(bits);
    }

    private static int subframeId(Bits bits) {
        return bits.integer(0, 8) == PREAMBLE ? bits.integer(43, 3) : 0;
    }

    @Override
    public int partCount(Satellite satellite) {
        return 3;
    }

    @Override
    public @Nullable Ephemeris assemble(Satellite satellite, List<Part> parts) {
        Bits first = parts.get(0).bits();
        Bits second = parts.get(1).bits();
        Bits third = parts.get(2).bits();
        int issue = first.integer(168, 8);
        if (second.integer(48, 8) != issue
                || third.integer(216, 8) != issue
                || (constellation == Constellation.QZSS && first.integer(160, 8) == NO_GROUP_DELAY)) {
            return null;
        }
        KeplerElements elements = new KeplerElements(
                second.unsigned(216, 16, 4),
                second.unsigned(184, 32, -19),
                second.unsigned(136, 32, -33),
                Broadcast.angle(second.signed(88, 32, -31), second.signed(72, 16, -43)),
                Broadcast.angle(third.signed(112, 32, -31), third.signed(224, 14, -43)),
                Broadcast.angle(third.signed(64, 32, -31), third.signed(192, 24, -43)),
                third.signed(160, 32, -31) * Math.PI,
                new Harmonic(second.signed(120, 16, -29), second.signed(168, 16, -29)),
                new Harmonic(third.signed(144, 16, -5), second.signed(56, 16, -5)),
                new Harmonic(third.signed(48, 16, -29), third.signed(96, 16, -29)));
        GpsTime stamp = parts.get(0).stamp();
        SatelliteClock clock = new SatelliteClock(
                Broadcast.nearest(first.unsigned(176, 16, 4), stamp),
                first.signed(216, 22, -31),
                first.signed(200, 16, -43),
                first.signed(192, 8, -55),
                first.signed(160, 8, -31));
        boolean alert = parts.stream().anyMatch(part -> part.bits().integer(41, 1) == 1);
        return new KeplerEphemeris(
                satellite,
                Broadcast.nearest(elements.toeS(), stamp),
                elements,
                clock,
                Broadcast.isHealthy(constellation, first.integer(64, 6)) && !alert,
                Broadcast.uraM(first.integer(60, 4)));
    }

    /** Page 18 of subframe 4 has the ionosphere and the leap seconds. QZSS's coefficients are for its own region. */
    @Override
    public List<GnssMessage> announcements(Part part) throws MalformedBlockException {
        Bits page = part.bits();
        if (constellation != Constellation.GPS || subframeId(page) != 4 || page.integer(50, 6) != IONOSPHERE_PAGE_ID) {
            return List.of();
        }
        return List.of(
                new GnssMessage.Ionosphere(
                        part.stamp(),
                        List.of(
                                page.signed(56, 8, -30),
                                page.signed(64, 8, -27),
                                page.signed(72, 8, -24),
                                page.signed(80, 8, -24)),
                        List.of(
                                page.signed(88, 8, 11),
                                page.signed(96, 8, 14),
                                page.signed(104, 8, 16),
                                page.signed(112, 8, 16))),
                Broadcast.leapSeconds(
                        part.stamp(), (int) page.signed(192, 8, 0), page.integer(200, 8), page.integer(208, 8), (int)
                                page.signed(216, 8, 0)));
    }
}
