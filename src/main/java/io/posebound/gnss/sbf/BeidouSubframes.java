package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.KeplerElements;
import io.posebound.gnss.KeplerElements.Harmonic;
import io.posebound.gnss.KeplerEphemeris;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.SatelliteClock;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * BeiDou B1I: subframes of 224 data bits. D1 has the ephemeris in subframes 1 to 3. D2, which geostationary satellites
 * send, spreads it over ten pages of subframe 1.
 */
final class BeidouSubframes implements RawFormat {
    private static final int PREAMBLE = 0b111_0001_0010;
    private static final double GROUP_DELAY_UNIT_S = 1e-10;

    /** The bits of orbit and clock that D2 pages 4 to 10 hold after their page number. */
    private static final int[] PAGE_BITS = {64, 64, 64, 64, 66, 64, 19};

    @Override
    public Constellation constellation() {
        return Constellation.BEIDOU;
    }

    /** Of ten words of 30 bits, the first ends in four parity bits and the others in eight. */
    @Override
    public Bits dataBits(SbfBlock block) throws MalformedBlockException {
        Bits words = Bits.of(block, 10);
        return IntStream.range(0, 10)
                .mapToObj(word -> words.slice(30 * word, word == 0 ? 26 : 22))
                .reduce(Bits.NONE, Bits::then);
    }

    @Override
    public int partNumber(Satellite satellite, Bits bits) {
        int subframe = bits.integer(0, 11) == PREAMBLE ? bits.integer(15, 3) : 0;
        if (satellite.isGeostationary()) {
            return subframe == 1 ? bits.integer(38, 4) : 0;
        }
        return subframe;
    }

    @Override
    public int partCount(Satellite satellite) {
        return satellite.isGeostationary() ? 10 : 3;
    }

    /** There is no issue of data, so the parts must follow one another, and clock and orbit share their instant. */
    @Override
    public @Nullable Ephemeris assemble(Satellite satellite, List<Part> parts) {
        int spacingS = satellite.isGeostationary() ? 3 : 6;
        int firstS = parts.get(0).bits().integer(18, 20);
        if (!IntStream.range(1, parts.size())
                .allMatch(index -> parts.get(index).bits().integer(18, 20) == firstS + spacingS * index)) {
            return null;
        }
        // Both formats open alike, D2 after its page number.
        Bits head = parts.get(0).bits().slice(satellite.isGeostationary() ? 42 : 38, 50);
        GpsTime toc = Broadcast.nearest(
                head.unsigned(23, 17, 3) + Broadcast.BEIDOU_LAG_S, parts.get(0).stamp());
        Body body = satellite.isGeostationary() ? d2(parts) : d1(parts);
        if (body.elements.toeS() != head.unsigned(23, 17, 3)) {
            return null;
        }
        SatelliteClock clock = new SatelliteClock(
                toc,
                body.clock.signed(0, 24, -33),
                body.clock.signed(24, 22, -50),
                body.clock.signed(46, 11, -66),
                head.signed(40, 10, 0) * GROUP_DELAY_UNIT_S);
        return new KeplerEphemeris(
                satellite, toc, body.elements, clock, head.integer(0, 1) == 0, Broadcast.uraM(head.integer(6, 4)));
    }

    /** The orbit, and the bits of the clock's bias, drift and drift rate in that order. */
    private record Body(KeplerElements elements, Bits clock) {}

    private static Body d1(List<Part> parts) {
        Bits first = parts.get(0).bits();
        Bits orbit = parts.get(1).bits().slice(38, 186).then(parts.get(2).bits().slice(38, 185));
        KeplerElements elements = new KeplerElements(
                orbit.unsigned(184, 17, 3),
                orbit.unsigned(152, 32, -19),
                orbit.unsigned(66, 32, -33),
                Broadcast.angle(orbit.signed(34, 32, -31), orbit.signed(0, 16, -43)),
                Broadcast.angle(orbit.signed(201, 32, -31), orbit.signed(293, 14, -43)),
                Broadcast.angle(orbit.signed(307, 32, -31), orbit.signed(251, 24, -43)),
                orbit.signed(339, 32, -31) * Math.PI,
                new Harmonic(orbit.signed(16, 18, -31), orbit.signed(98, 18, -31)),
                new Harmonic(orbit.signed(116, 18, -6), orbit.signed(134, 18, -6)),
                new Harmonic(orbit.signed(233, 18, -31), orbit.signed(275, 18, -31)));
        return new Body(elements, first.slice(173, 46).then(first.slice(162, 11)));
    }

    private static Body d2(List<Part> parts) {
        Bits all = parts.get(2).bits().slice(80, 28);
        for (int page = 0; page < PAGE_BITS.length; page++) {
            all = all.then(parts.get(3 + page).bits().slice(42, PAGE_BITS[page]));
        }
        Bits orbit = all.slice(62, 371);
        KeplerElements elements = new KeplerElements(
                orbit.unsigned(184, 17, 3),
                orbit.unsigned(116, 32, -19),
                orbit.unsigned(84, 32, -33),
                Broadcast.angle(orbit.signed(34, 32, -31), orbit.signed(0, 16, -43)),
                Broadcast.angle(orbit.signed(201, 32, -31), orbit.signed(357, 14, -43)),
                Broadcast.angle(orbit.signed(293, 32, -31), orbit.signed(269, 24, -43)),
                orbit.signed(325, 32, -31) * Math.PI,
                new Harmonic(orbit.signed(16, 18, -31), orbit.signed(66, 18, -31)),
                new Harmonic(orbit.signed(233, 18, -6), orbit.signed(251, 18, -6)),
                new Harmonic(orbit.signed(148, 18, -31), orbit.signed(166, 18, -31)));
        return new Body(elements, all.slice(0, 57));
    }
}
