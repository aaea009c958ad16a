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
import org.jspecify.annotations.Nullable;

/** Galileo I/NAV: words of 128 bits. Words 1 to 4 hold orbit and clock, and word 5 health and group delay. */
final class GalileoWords implements RawFormat {
    @Override
    public Constellation constellation() {
        return Constellation.GALILEO;
    }

    /** A word is split over an even and an odd page, each opened by two flags. An alert page counts as word 0. */
    @Override
    public Bits dataBits(SbfBlock block) throws MalformedBlockException {
        Bits pages = Bits.of(block, 8);
        boolean nominal = pages.integer(0, 2) == 0b00 && pages.integer(114, 2) == 0b10;
        return nominal ? pages.slice(2, 112).then(pages.slice(116, 16)) : Bits.NONE;
    }

    @Override
    public int partNumber(Satellite satellite, Bits bits) {
        return bits.length() == 0 ? 0 : bits.integer(0, 6);
    }

    @Override
    public int partCount(Satellite satellite) {
        return 5;
    }

    @Override
    public @Nullable Ephemeris assemble(Satellite satellite, List<Part> parts) {
        Bits first = parts.get(0).bits();
        Bits second = parts.get(1).bits();
        Bits third = parts.get(2).bits();
        Bits fourth = parts.get(3).bits();
        Bits fifth = parts.get(4).bits();
        boolean oneIssue =
                parts.subList(1, 4).stream().allMatch(part -> part.bits().integer(6, 10) == first.integer(6, 10));
        if (!oneIssue || fourth.integer(16, 6) != satellite.number()) {
            return null;
        }
        KeplerElements elements = new KeplerElements(
                60.0 * first.integer(16, 14),
                first.unsigned(94, 32, -19),
                first.unsigned(62, 32, -33),
                Broadcast.angle(first.signed(30, 32, -31), third.signed(40, 16, -43)),
                Broadcast.angle(second.signed(48, 32, -31), second.signed(112, 14, -43)),
                Broadcast.angle(second.signed(16, 32, -31), third.signed(16, 24, -43)),
                second.signed(80, 32, -31) * Math.PI,
                new Harmonic(third.signed(56, 16, -29), third.signed(72, 16, -29)),
                new Harmonic(third.signed(88, 16, -5), third.signed(104, 16, -5)),
                new Harmonic(fourth.signed(22, 16, -29), fourth.signed(38, 16, -29)));
        GpsTime stamp = parts.get(0).stamp();
        SatelliteClock clock = new SatelliteClock(
                Broadcast.nearest(60.0 * fourth.integer(54, 14), stamp),
                fourth.signed(68, 31, -34),
                fourth.signed(99, 21, -46),
                fourth.signed(120, 6, -59),
                fifth.signed(57, 10, -32));
        boolean e1Healthy = fifth.integer(69, 2) == 0 && fifth.integer(72, 1) == 0;
        return new KeplerEphemeris(
                satellite,
                Broadcast.nearest(elements.toeS(), stamp),
                elements,
                clock,
                e1Healthy,
                Broadcast.sisaM(third.integer(120, 8)));
    }
}
