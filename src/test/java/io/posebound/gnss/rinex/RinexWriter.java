package io.posebound.gnss.rinex;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GlonassEphemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.KeplerElements;
import io.posebound.gnss.KeplerEphemeris;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.SatelliteClock;
import io.posebound.gnss.Tracking;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes messages as RINEX of one major version, by the standard's tables. */
record RinexWriter(int version) {
    /** By band; a dash where the system has none. */
    private static final Map<Character, String> CODES = Map.of(
            'G', "1C 2W 2L 5Q -- --",
            'R', "1C 2P 2C -- -- --",
            'E', "1C -- -- 5Q 7Q --",
            'C', "2I -- -- 5P 7I 6I",
            'J', "1C -- 2L 5Q -- --");

    private static final String OLD_TYPES = "C1 L1 D1 S1 P2 L2 D2 S2";

    static String line(String text, String label) {
        return format("%-60s%s\n", text, label);
    }

    private static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    private String versionLine(String type, String system) {
        return line(
                format("%9.2f%11s%-20s%s", List.of(2.11, 3.05, 4.02).get(version - 2), "", type, system),
                "RINEX VERSION / TYPE");
    }

    String observations(List<? extends GnssMessage> messages) {
        StringBuilder text = new StringBuilder(versionLine("OBSERVATION DATA", "M"));
        if (version == 2) {
            text.append(line("     8    " + OLD_TYPES.replace(" ", "    "), "# / TYPES OF OBSERV"));
        }
        for (char system : version == 2 ? new char[0] : "GRECJ".toCharArray()) {
            String types = CODES.get(system).replace(" --", "").replaceAll(" ?(\\d.)", " C$1 L$1 D$1 S$1");
            int split = Math.min(types.length(), 52);
            text.append(line(
                    format("%c%5d%s", system, types.length() / 4, types.substring(0, split)), "SYS / # / OBS TYPES"));
            text.append(split < types.length() ? line("      " + types.substring(split), "SYS / # / OBS TYPES") : "");
        }
        text.append(line("  2025     4     1     0     0    0.0000000     GPS", "TIME OF FIRST OBS"));
        text.append(line("", "END OF HEADER"));
        Map<String, Double> locks = new HashMap<>();
        for (GnssMessage message : messages) {
            if (message instanceof GnssMessage.Measurements epoch) {
                text.append(head(epoch));
                epoch.measurements().forEach(each -> text.append(row(each, locks)));
            }
        }
        return text.toString();
    }

    private String head(GnssMessage.Measurements epoch) {
        double second = epoch.time().nanos() % 60_000_000_000L / 1e9;
        int count = epoch.measurements().size();
        StringBuilder text = new StringBuilder(
                format("%s%s%11.7f  0%3d", version == 2 ? " " : "> ", minute(epoch.time()), second, count));
        for (int index = 0; version == 2 && index < count; index++) {
            text.append(index > 0 && index % 12 == 0 ? "\n" + " ".repeat(32) : "");
            text.append(epoch.measurements().get(index).satellite());
        }
        return text + "\n";
    }

    private String row(Measurement measurement, Map<String, Double> locks) {
        Satellite satellite = measurement.satellite();
        StringBuilder text = new StringBuilder();
        for (Band band : version == 2 ? List.of(Band.FIRST, Band.L2P) : List.of(Band.values())) {
            Tracking signal = measurement.signals().stream()
                    .filter(each -> each.band() == band)
                    .findFirst()
                    .orElse(null);
            if (signal != null) {
                Double was = locks.put("" + satellite + band, signal.lockS());
                int flags = (was != null && signal.lockS() < was ? 1 : 0) + (signal.halfCycle() ? 2 : 0);
                text.append(value(signal.pseudorangeM(), 0)).append(value(signal.phaseCycles(), flags));
                text.append(value(signal.dopplerHz(), 0)).append(value(signal.cn0DbHz(), 0));
            } else if (version == 2
                    || CODES.get(satellite.constellation().letter()).charAt(3 * band.ordinal()) != '-') {
                text.append(" ".repeat(64));
            }
        }
        return version == 2 ? text.insert(80, '\n') + "\n" : satellite + text.toString() + "\n";
    }

    private static String value(double value, int flags) {
        return Double.isNaN(value) ? " ".repeat(16) : format("%14.3f%s ", value, flags == 0 ? " " : flags);
    }

    /** In RINEX 2, a file for GPS joined to one for GLONASS. */
    String navigation(List<? extends GnssMessage> messages) {
        StringBuilder header = new StringBuilder(versionLine("N: GNSS NAV DATA", version == 2 ? "" : "M"));
        StringBuilder body = new StringBuilder();
        StringBuilder glonass =
                new StringBuilder(version == 2 ? versionLine("GLONASS NAV DATA", "") + line("", "END OF HEADER") : "");
        for (GnssMessage message : messages) {
            if (message instanceof GnssMessage.Ionosphere stated) {
                (version == 4 ? body : header).append(ionosphere(stated));
            } else if (message instanceof GlonassEphemeris ephemeris) {
                glonass.append(glonass(ephemeris, channel(ephemeris.satellite(), messages)));
            } else if (message instanceof KeplerEphemeris ephemeris
                    && (version > 2 || ephemeris.satellite().constellation() == Constellation.GPS)) {
                body.append(kepler(ephemeris));
            }
        }
        return header + line("", "END OF HEADER") + body + glonass;
    }

    private static int channel(Satellite satellite, List<? extends GnssMessage> messages) {
        return messages.stream()
                .filter(GnssMessage.Measurements.class::isInstance)
                .flatMap(epoch -> ((GnssMessage.Measurements) epoch).measurements().stream())
                .filter(each -> each.satellite().equals(satellite))
                .map(each -> Band.glonassChannel(each.carrierHz()))
                .findFirst()
                .orElse(0);
    }

    private String ionosphere(GnssMessage.Ionosphere stated) {
        List<Double> a = stated.alpha();
        List<Double> b = stated.beta();
        String alpha = format("%12.4E%12.4E%12.4E%12.4E", a.toArray());
        String beta = format("%12.4E%12.4E%12.4E%12.4E", b.toArray());
        return switch (version) {
            case 2 -> line("  " + alpha, "ION ALPHA") + line("  " + beta, "ION BETA");
            case 3 ->
                line("QZSA " + beta, "IONOSPHERIC CORR")
                        + line("GPSA " + alpha, "IONOSPHERIC CORR")
                        + line("GPSB " + beta, "IONOSPHERIC CORR")
                        + line("BDSB " + alpha, "IONOSPHERIC CORR");
            default ->
                "> ION G01 LNAV\n    " + minute(stated.statedAt()) + " 00" + numbers(a.get(0), a.get(1), a.get(2))
                        + next(a.get(3), b.get(0), b.get(1), b.get(2)) + next(b.get(3));
        };
    }

    private String kepler(KeplerEphemeris ephemeris) {
        Constellation system = ephemeris.satellite().constellation();
        boolean galileo = system == Constellation.GALILEO;
        KeplerElements at = ephemeris.elements();
        SatelliteClock clock = ephemeris.clock();
        double delayS = clock.groupDelayS();
        return start(
                        ephemeris,
                        galileo ? "INAV" : system == Constellation.BEIDOU ? "D1" : "LNAV",
                        clock.reference().plusSeconds(system == Constellation.BEIDOU ? -14 : 0))
                + numbers(clock.biasS(), clock.drift(), clock.driftRatePerS())
                + next(
                        1,
                        at.radiusM().sine(),
                        at.meanAnomaly().radPerS(),
                        at.meanAnomaly().rad())
                + next(
                        at.latitudeRad().cosine(),
                        at.eccentricity(),
                        at.latitudeRad().sine(),
                        at.sqrtA())
                + next(
                        at.toeS(),
                        at.inclinationRad().cosine(),
                        at.node().rad(),
                        at.inclinationRad().sine())
                + next(
                        at.inclination().rad(),
                        at.radiusM().cosine(),
                        at.perigeeRad(),
                        at.node().radPerS())
                + next(
                        at.inclination().radPerS(),
                        galileo ? 517 : 0,
                        ephemeris.reference().week() % 1024,
                        0)
                + next(
                        Math.min(ephemeris.accuracyM(), 8192),
                        ephemeris.healthy() ? 0 : system == Constellation.BEIDOU ? 1 : 2,
                        galileo ? 0 : delayS,
                        galileo ? delayS : 1)
                + next(0.9999e9);
    }

    private String glonass(GlonassEphemeris at, int channel) {
        int index = 0;
        while (GlonassEphemeris.accuracyM(index) < at.accuracyM()) {
            index++;
        }
        return start(at, "FDMA", at.reference().plusSeconds(-at.reference().tabulatedLeapSeconds()))
                + numbers(at.clock().biasS(), at.clock().drift(), 0)
                + axis(
                        at.positionM().x(),
                        at.velocityMps().x(),
                        at.lunisolarMps2().x(),
                        at.healthy() ? 0 : 1)
                + axis(
                        at.positionM().y(),
                        at.velocityMps().y(),
                        at.lunisolarMps2().y(),
                        channel)
                + axis(
                        at.positionM().z(),
                        at.velocityMps().z(),
                        at.lunisolarMps2().z(),
                        0)
                + (version == 2 ? "" : next(0, 0, index, 3));
    }

    private String axis(double metres, double mps, double mps2, int last) {
        return next(metres / 1e3, mps / 1e3, mps2 / 1e3, last);
    }

    private String start(Ephemeris ephemeris, String kind, GpsTime date) {
        Satellite satellite = ephemeris.satellite();
        long second = Math.round(date.towS()) % 60;
        return version == 2
                ? format("%2d %s%5.1f", satellite.number(), minute(date), (double) second)
                : (version == 4 ? "> EPH " + satellite + " " + kind + "\n" : "")
                        + format("%s %s %02d", satellite, minute(date), second);
    }

    private String minute(GpsTime time) {
        LocalDateTime date = LocalDateTime.ofEpochSecond(time.toUnixNanos(0) / 1_000_000_000, 0, ZoneOffset.UTC);
        return format(version == 2 ? "%1$ty %1$tm %1$td %1$tH %1$tM" : "%1$tY %1$tm %1$td %1$tH %1$tM", date);
    }

    private String next(double... values) {
        return " ".repeat(version == 2 ? 3 : 4) + numbers(values);
    }

    private String numbers(double... values) {
        StringBuilder text = new StringBuilder();
        for (double value : values) {
            text.append(format("%19.12e", value));
        }
        return (version == 2 ? text.toString().replace('e', 'D') : text) + "\n";
    }
}
