package io.posebound.gnss.rinex;

import static io.posebound.gnss.rinex.RinexFile.field;
import static io.posebound.gnss.rinex.RinexFile.headerLine;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.GnssMessage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.orekit.files.rinex.navigation.IonosphereKlobucharMessage;
import org.orekit.files.rinex.navigation.RinexNavigation;

/**
 * Reads a navigation file: the ephemerides of the first open signals, and the ionosphere coefficients of GPS. Records
 * of each version are put in the columns of RINEX 3.
 */
final class NavigationFile {
    private static final String PROGRAM = headerLine(" ".repeat(40) + "20000101 000000 UTC", "PGM / RUN BY / DATE");
    private static final String VERSION_3 = headerLine("     3.04           N                   M", RinexFile.VERSION);
    private static final String VERSION_4 = VERSION_3.replace("3.04", "4.00") + headerLine("    18", "LEAP SECONDS");
    private static final Pattern USED = Pattern.compile("> EPH ([GJ].. LNAV|E.. INAV|C.. D[12]|R.. FDMA)\\b.*");
    private static final Pattern IONOSPHERE = Pattern.compile("> ION G.. (LNAV|CNVX).*");
    private static final Pattern OLD_START =
            Pattern.compile("([A-Z]?)([ \\d]\\d) ([ \\d]\\d)((?: [ \\d]\\d){5})\\.\\d(.*)");

    private final RinexFile file;
    private final Broadcasts broadcasts;
    private String alpha = "";
    private String beta = "";

    NavigationFile(RinexFile file, Broadcasts broadcasts) {
        this.file = file;
        this.broadcasts = broadcasts;
    }

    void read() {
        GnssMessage.Ionosphere stated = null;
        for (RinexFile.Entry entry = entry(); entry != null; entry = entry()) {
            if (!alpha.isEmpty() && !beta.isEmpty()) {
                stated = headerIonosphere();
                alpha = "";
                beta = "";
            }
            List<String> lines = entry.lines().stream()
                    .filter(line -> !line.isEmpty())
                    .map(line -> line.toUpperCase(Locale.ROOT))
                    .toList();
            if (lines.isEmpty() || read(lines, stated)) {
                file.countSound();
            } else {
                file.countDamaged(entry);
            }
            if (broadcasts.size() > Broadcasts.MOST) {
                throw file.error(
                        "there are over the limit of " + Broadcasts.MOST + " ephemerides",
                        "Name the navigation files of the drive's days only");
            }
        }
    }

    private RinexFile.@Nullable Entry entry() {
        return file.next(
                line -> file.version() >= 4
                        ? line.startsWith(">")
                        : !field(line, 0, 3).isEmpty(),
                this::readHeader);
    }

    /** Orekit keeps one set of coefficients, and would mix those of several systems. */
    private void readHeader(String line) {
        String label = RinexFile.label(line);
        String name = label.equals("IONOSPHERIC CORR") ? field(line, 0, 4) : label;
        String values = line.substring(label.equals(name) ? 2 : 5, label.equals(name) ? 50 : 53);
        boolean gps = !label.equals(name) || oldSystem() == 'G';
        if (gps && (name.equals("GPSA") || name.equals("ION ALPHA"))) {
            alpha = headerLine("GPSA " + values.toUpperCase(Locale.ROOT), "IONOSPHERIC CORR");
        } else if (gps && (name.equals("GPSB") || name.equals("ION BETA"))) {
            beta = headerLine("GPSB " + values.toUpperCase(Locale.ROOT), "IONOSPHERIC CORR");
        }
    }

    /** Whether the record is sound, or of no use. A header's coefficients hold when its file's ephemerides do. */
    private boolean read(List<String> lines, GnssMessage.@Nullable Ionosphere stated) {
        List<String> body = file.version() < 3 ? modernised(lines) : lines;
        if (file.version() >= 4) {
            body = lines.subList(1, lines.size());
            if (IONOSPHERE.matcher(lines.get(0)).matches()) {
                return body.size() == 3 && EphemerisRecord.isInColumns(body) && readIonosphere(lines);
            } else if (!USED.matcher(lines.get(0)).matches()) {
                return lines.get(0).matches("> (EPH|STO|EOP|ION) .*");
            }
        }
        char letter = body.isEmpty() ? ' ' : body.get(0).charAt(0);
        Constellation system = OrekitReaders.constellation(letter);
        if (system == null) {
            return letter == 'S' || letter == 'I';
        }
        EphemerisRecord record = new EphemerisRecord(system, body);
        if (!record.isWhole() || !record.suitsFirstSignal()) {
            return record.isWhole();
        }
        Broadcasts.Broadcast broadcast = record.read(VERSION_3 + PROGRAM);
        if (broadcast != null) {
            broadcasts.add(broadcast);
            if (stated != null) {
                broadcasts.add(new GnssMessage.Ionosphere(broadcast.sent(), stated.alpha(), stated.beta()));
            }
        }
        return broadcast != null;
    }

    private List<String> modernised(List<String> lines) {
        Matcher start = OLD_START.matcher(lines.get(0));
        if (!start.matches()) {
            return lines;
        }
        boolean lettered = !start.group(1).isEmpty();
        int year = Integer.parseInt(start.group(3).strip());
        List<String> modern = new ArrayList<>();
        modern.add((lettered ? start.group(1) : "" + oldSystem()) + start.group(2) + " "
                + (year + (year < 80 ? 2000 : 1900)) + start.group(4) + start.group(5));
        lines.stream().skip(1).forEach(line -> modern.add(lettered ? line : " " + line));
        return modern;
    }

    /** RINEX 2 has a file for each system. The standard names three; converters added the others. */
    private char oldSystem() {
        String line = file.versionLine();
        char type = line.charAt(20) == 'N' && line.charAt(40) != ' ' ? line.charAt(40) : line.charAt(20);
        if (line.charAt(20) == 'G' || line.toUpperCase(Locale.ROOT).contains("GLONASS")) {
            return 'R';
        }
        return switch (type) {
            case 'H' -> 'S';
            case 'L' -> 'E';
            case 'R', 'E', 'J', 'C', 'S', 'I' -> type;
            default -> 'G';
        };
    }

    private GnssMessage.@Nullable Ionosphere headerIonosphere() {
        RinexNavigation read = OrekitReaders.navigation(VERSION_3 + PROGRAM + alpha + beta, List.of());
        return read == null
                ? null
                : new GnssMessage.Ionosphere(
                        new GpsTime(0),
                        Arrays.stream(read.getKlobucharAlpha()).boxed().toList(),
                        Arrays.stream(read.getKlobucharBeta()).boxed().toList());
    }

    private boolean readIonosphere(List<String> lines) {
        RinexNavigation read = OrekitReaders.navigation(VERSION_4 + PROGRAM, lines);
        if (read == null || read.getKlobucharMessages().isEmpty()) {
            return false;
        }
        IonosphereKlobucharMessage message = read.getKlobucharMessages().get(0);
        GpsTime sent = OrekitReaders.time(message.getTransmitTime());
        if (sent != null) {
            broadcasts.add(new GnssMessage.Ionosphere(
                    sent, inSemicircles(message.getAlpha()), inSemicircles(message.getBeta())));
        }
        return sent != null;
    }

    private static List<Double> inSemicircles(double[] inRadians) {
        return IntStream.range(0, inRadians.length)
                .mapToObj(power -> inRadians[power] * Math.pow(Math.PI, power))
                .toList();
    }
}
