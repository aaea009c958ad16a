package io.posebound.gnss.rinex;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.GlonassEphemeris;
import io.posebound.gnss.KeplerElements;
import io.posebound.gnss.KeplerElements.Angle;
import io.posebound.gnss.KeplerElements.Harmonic;
import io.posebound.gnss.KeplerEphemeris;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.SatelliteClock;
import io.posebound.gnss.rinex.Broadcasts.Broadcast;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.orekit.files.rinex.navigation.RinexNavigation;
import org.orekit.propagation.analytical.gnss.data.AbstractNavigationMessage;
import org.orekit.propagation.analytical.gnss.data.GLONASSNavigationMessage;

/**
 * One ephemeris in the columns of RINEX 3. Health, accuracy and group delay are taken by their place, which all systems
 * share: Orekit passes over BeiDou's health. Weeks come from the date, since converters count them in several ways.
 */
record EphemerisRecord(Constellation system, List<String> lines) {
    private static final int INDENT = 4;
    private static final int WIDTH = 19;
    private static final Pattern NUMBER = Pattern.compile(" *[-+]?(\\d+\\.\\d*|\\.\\d+)([DE][-+]\\d{2,3})?");

    /** What is taken where the file has no place for it, as before RINEX 3.05. */
    private static final double USUAL_GLONASS_ACCURACY_M = 4;

    /** No satellite sends an ephemeris further than this from its reference. */
    private static final double FURTHEST_SENDING_S = 4 * 3600;

    /** Whether each number fills its columns, so that none is cut or has slid. */
    static boolean isInColumns(List<String> lines) {
        for (int row = 0; row < lines.size(); row++) {
            String line = lines.get(row);
            for (int at = row == 0 ? INDENT + WIDTH : INDENT; at < Math.min(line.length(), 80); at += WIDTH) {
                if (at + WIDTH > line.length()
                        || !(RinexFile.field(line, at, WIDTH).isEmpty()
                                || NUMBER.matcher(line).region(at, at + WIDTH).matches())) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Nothing else may be asked of a record that is not. */
    boolean isWhole() {
        return (system == Constellation.GLONASS ? lines.size() == 4 || lines.size() == 5 : lines.size() == 8)
                && isInColumns(lines);
    }

    /** Null if its values are impossible. */
    @Nullable
    Broadcast read(String header) {
        RinexNavigation read =
                OrekitReaders.navigation(header, system == Constellation.GLONASS ? lines.subList(0, 4) : lines);
        if (read == null) {
            return null;
        }
        Broadcast broadcast =
                switch (system) {
                    case GLONASS -> glonass(only(read.getGlonassNavigationMessages()));
                    case GPS -> kepler(only(read.getGPSLegacyNavigationMessages()), 7200);
                    case QZSS -> kepler(only(read.getQZSSLegacyNavigationMessages()), 3600);
                    case GALILEO -> kepler(only(read.getGalileoNavigationMessages()), 0);
                    case BEIDOU -> kepler(only(read.getBeidouLegacyNavigationMessages()), 0);
                };
        return broadcast != null && broadcast.ephemeris().isPlausible() ? broadcast : null;
    }

    /**
     * Galileo's F/NAV does not tell the health of E1. RTKLIB 2.4.3 marks I/NAV with the bare bit of F/NAV; the group
     * delay of E5b gives it away.
     */
    boolean suitsFirstSignal() {
        int sources = (int) number(5, 1);
        boolean inav = (sources & 0b10_0000_0101) != 0 || (sources == 0b10 && number(6, 3) != 0);
        return system != Constellation.GALILEO || (inav && (sources & 0b1_0000_0000) == 0);
    }

    /** The usual time by which sending leads the reference stands in for a time of sending that is not known. */
    private @Nullable Broadcast kepler(AbstractNavigationMessage<?> message, int usualLeadS) {
        GpsTime toc = OrekitReaders.time(message.getEpochToc());
        if (toc == null || Double.isNaN(number(6, 1))) {
            return null;
        }
        int lagS = system == Constellation.BEIDOU ? OrekitReaders.BEIDOU_LAG_S : 0;
        GpsTime toe = toc.plusSeconds(secondsTo(message.getTime() + lagS, toc));
        double sentS = secondsTo(message.getTransmissionTime() + lagS, toe);
        boolean known = Math.abs(message.getTransmissionTime()) < 2 * GpsTime.SECONDS_PER_WEEK
                && Math.abs(sentS) <= FURTHEST_SENDING_S;
        KeplerElements elements = new KeplerElements(
                message.getTime(),
                message.getSqrtA(),
                message.getE(),
                new Angle(message.getM0(), message.getDeltaN0()),
                new Angle(message.getI0(), message.getIDot()),
                new Angle(message.getOmega0(), message.getOmegaDot()),
                message.getPa(),
                new Harmonic(message.getCuc(), message.getCus()),
                new Harmonic(message.getCrc(), message.getCrs()),
                new Harmonic(message.getCic(), message.getCis()));
        double groupDelayS = number(6, system == Constellation.GALILEO ? 3 : 2);
        // The other bits of Galileo, and the lowest of QZSS, are about other signals.
        int mask = system == Constellation.GALILEO ? 0b111 : system == Constellation.QZSS ? ~1 : ~0;
        KeplerEphemeris ephemeris = new KeplerEphemeris(
                new Satellite(system, message.getPRN()),
                toe,
                elements,
                new SatelliteClock(toc, message.getAf0(), message.getAf1(), message.getAf2(), groupDelayS),
                ((int) number(6, 1) & mask) == 0,
                number(6, 0) >= 0 ? number(6, 0) : Double.POSITIVE_INFINITY);
        return new Broadcast(ephemeris, toe.plusSeconds(known ? sentS : -usualLeadS), 0);
    }

    private @Nullable Broadcast glonass(GLONASSNavigationMessage message) {
        GpsTime written = OrekitReaders.time(message.getEpochToc());
        // Some converters write a negative channel as the byte that holds it.
        int channel = (byte) message.getFrequencyNumber();
        if (written == null || Double.isNaN(number(1, 3) + number(2, 3)) || channel < -7 || channel > 13) {
            return null;
        }
        GpsTime toe = OrekitReaders.fromUtc(written);
        // From the lowest bit: healthy by the almanac, that this is known, and the satellite's own warning.
        int flags = number(4, 3) <= 7 ? (int) number(4, 3) : 0;
        double index = number(4, 2);
        GlonassEphemeris ephemeris = new GlonassEphemeris(
                new Satellite(system, message.getPRN()),
                toe,
                new Vec3(message.getX(), message.getY(), message.getZ()),
                new Vec3(message.getXDot(), message.getYDot(), message.getZDot()),
                new Vec3(message.getXDotDot(), message.getYDotDot(), message.getZDotDot()),
                new SatelliteClock(toe, -message.getTN(), message.getGammaN(), 0, 0),
                message.getHealth() == 0 && (flags & 0b100) == 0 && (flags & 0b11) != 0b10,
                index >= 0 && index < 15 ? GlonassEphemeris.accuracyM((int) index) : USUAL_GLONASS_ACCURACY_M);
        return new Broadcast(ephemeris, toe.plusSeconds(-900), channel);
    }

    /** NaN where it is blank. */
    private double number(int row, int place) {
        String text = row < lines.size() ? RinexFile.field(lines.get(row), INDENT + place * WIDTH, WIDTH) : "";
        return text.isEmpty() ? Double.NaN : Double.parseDouble(text.replace('D', 'E'));
    }

    /** To the nearest instant with this time of week. */
    private static double secondsTo(double towS, GpsTime from) {
        return Math.IEEEremainder(towS - from.towS(), GpsTime.SECONDS_PER_WEEK);
    }

    private static <T> T only(Map<String, List<T>> bySatellite) {
        return bySatellite.values().stream()
                .flatMap(Collection::stream)
                .findFirst()
                .orElseThrow();
    }
}
