package io.posebound.gnss.rinex;

import static io.posebound.gnss.rinex.RinexFile.field;
import static io.posebound.gnss.rinex.RinexFile.headerLine;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.input.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What an observation file's header says of its columns and its time scale. */
final class ObservationHeader {
    private static final int MOST_TYPES = 250;

    /** RINEX 2 has one list of types for all systems. */
    private static final char ALL = 'M';

    /** RINEX 2's ranges under their later names, by system. */
    private static final Map<String, String> OLD_RANGES =
            pairs("GC1=1C GCA=1C GP2=2W GC2=2X GCC=2X GC5=5X RC1=1C RCA=1C RP2=2P RC2=2C RCD=2C EC1=1X EC5=5X EC7=7X"
                    + " JC1=1C JCA=1C JC2=2X JCC=2X JC5=5X CC1=2I CC2=2I CC7=7I CC6=6I");

    private final RinexFile file;
    private final Map<Character, List<String>> types = new TreeMap<>();
    private final Map<String, Integer> scales = new HashMap<>();
    private final Map<Constellation, List<Signal>> signals = new HashMap<>();
    private char listed = ALL;
    private String scaled = "";
    private String timeScale = "";
    private boolean squaring;
    private boolean fromRtklib;
    private @Nullable String forOrekit;

    /** Where a value stands among a satellite's, and what it was multiplied by. The index is -1 if it is absent. */
    record Column(int index, int scale) {}

    /** The columns of one way to track a band. */
    record Signal(Band band, String code, Column range, Column phase, Column doppler, Column strength) {}

    ObservationHeader(RinexFile file) {
        this.file = file;
    }

    void accept(String line) {
        switch (RinexFile.label(line)) {
            case RinexFile.VERSION -> {
                types.clear();
                scales.clear();
            }
            case "PGM / RUN BY / DATE" -> fromRtklib |= line.contains("CONV") && line.contains(" 2.4.3");
            case "SYS / # / OBS TYPES", "# / TYPES OF OBSERV" -> readTypes(line);
            case "SYS / SCALE FACTOR", "OBS SCALE FACTOR" -> readScale(line);
            case "WAVELENGTH FACT L1/2" -> squaring |= field(line, 0, 12).contains("2");
            case "TIME OF FIRST OBS" -> timeScale = field(line, 48, 3);
            default -> {
                return;
            }
        }
        signals.clear();
        forOrekit = null;
    }

    boolean isOld() {
        return file.version() < 3;
    }

    /** Whether the receiver may count half cycles. */
    boolean isSquaring() {
        return squaring;
    }

    boolean isFromRtklib243() {
        return fromRtklib;
    }

    /** The system of a satellite that RINEX 2 names without a letter. */
    char usualSystem() {
        String stated = field(file.versionLine(), 40, 1);
        return stated.isEmpty() || stated.charAt(0) == ALL ? 'G' : stated.charAt(0);
    }

    int typeCount(char system) {
        return typesOf(system).size();
    }

    /** A date as written, on the GPS scale. RINEX's GLO is UTC, where Orekit takes it for the time of Moscow. */
    GpsTime onGpsScale(GpsTime written) {
        return switch (timeScale.isEmpty() ? String.valueOf(usualSystem()) : timeScale) {
            case "GLO", "UTC", "R" -> OrekitReaders.fromUtc(written);
            case "BDT", "BDS", "C" -> written.plusSeconds(OrekitReaders.BEIDOU_LAG_S);
            case "GPS", "GAL", "QZS", "IRN", "G", "E", "J", "I", "S" -> written;
            default ->
                throw file.error(
                        "the time system " + Names.quote(timeScale) + " is not known",
                        "State GPS, GAL, QZS, BDT or GLO in columns 49 to 51 of TIME OF FIRST OBS");
        };
    }

    /** The signals that are used, in the order of the header. */
    List<Signal> signals(Constellation system) {
        return signals.computeIfAbsent(system, this::findSignals);
    }

    /** The least header under which Orekit reads the records. */
    String forOrekit() {
        if (types.isEmpty()) {
            throw file.error("the header lists no observation types", "Convert the receiver's log again");
        } else if (forOrekit == null) {
            StringBuilder text = new StringBuilder(headerLine(
                    (isOld() ? "     2.20" : "     3.05") + "           O                   M", RinexFile.VERSION));
            for (String label : List.of("MARKER NAME", "OBSERVER / AGENCY", "REC # / TYPE / VERS", "ANT # / TYPE")) {
                text.append(headerLine("", label));
            }
            text.append(headerLine("        0.0000", "ANTENNA: DELTA H/E/N"));
            text.append(headerLine("  1980     1     1     0     0    0.0000000     GPS", "TIME OF FIRST OBS"));
            types.forEach((system, names) -> listTypes(system, names.size(), text));
            forOrekit = text.toString();
        }
        return forOrekit;
    }

    private void listTypes(char system, int count, StringBuilder text) {
        String start = String.valueOf(isOld() ? ' ' : system) + " ".repeat(5 - ("" + count).length()) + count;
        int perLine = isOld() ? 9 : 13;
        for (int left = count; left > 0; left -= perLine) {
            text.append(headerLine(
                    start + (isOld() ? "    C1" : " C1C").repeat(Math.min(left, perLine)),
                    isOld() ? "# / TYPES OF OBSERV" : "SYS / # / OBS TYPES"));
            start = "      ";
        }
    }

    private void readTypes(String line) {
        if (!field(line, 0, 6).isEmpty()) {
            listed = isOld() ? ALL : line.charAt(0);
            types.remove(listed);
        }
        if ("GRECJISM".indexOf(listed) >= 0) {
            List<String> names = types.computeIfAbsent(listed, key -> new ArrayList<>());
            names.addAll(words(field(line, 6, 54)));
            if (names.size() > MOST_TYPES) {
                throw file.error(
                        "a system has over the limit of " + MOST_TYPES + " observation types", "Convert fewer signals");
            }
        }
    }

    private void readScale(String line) {
        scaled = field(line, 0, 6).isEmpty() ? scaled : line;
        String factor = isOld() ? field(scaled, 0, 6) : field(scaled, 2, 4);
        if (!factor.matches("10{0,3}")) {
            throw file.error("the scale factor is not 1, 10, 100 or 1000", "Convert the receiver's log again");
        }
        char system = isOld() ? ALL : scaled.charAt(0);
        List<String> names = words(isOld() ? field(line, 12, 48) : field(line, 10, 50));
        for (String name : names.isEmpty() ? typesOf(system) : names) {
            if (typesOf(system).contains(name)) {
                scales.put(system + name, Integer.parseInt(factor));
            }
        }
    }

    private List<Signal> findSignals(Constellation system) {
        List<Signal> found = new ArrayList<>();
        for (String name : typesOf(system.letter())) {
            String code = isOld() ? OLD_RANGES.get(system.letter() + name) : modernCode(system, name);
            Band band = code == null ? null : Band.of(system, code);
            if (band != null) {
                String rest = name.substring(1);
                // RINEX 2 has one phase on L2. Where a satellite has two ranges there, it goes with the first found.
                found.add(
                        isOld() && band == Band.L2P ? 0 : found.size(),
                        new Signal(
                                band,
                                rest,
                                column(system, name),
                                column(system, "L" + rest),
                                column(system, "D" + rest),
                                column(system, "S" + rest)));
            }
        }
        return found;
    }

    /** RINEX 3.02 alone numbered BeiDou's B1 as band 1. */
    private @Nullable String modernCode(Constellation system, String name) {
        if (!name.startsWith("C")) {
            return null;
        }
        boolean b1 = name.equals("C1I") || (name.equals("C1X") && file.version() < 3.025);
        return system == Constellation.BEIDOU && b1 ? "2I" : name.substring(1);
    }

    private Column column(Constellation system, String name) {
        return new Column(
                typesOf(system.letter()).indexOf(name),
                scales.getOrDefault((isOld() ? ALL : system.letter()) + name, 1));
    }

    private List<String> typesOf(char system) {
        return types.getOrDefault(isOld() ? ALL : system, List.of());
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" +", -1));
    }

    private static Map<String, String> pairs(String text) {
        Map<String, String> pairs = new HashMap<>();
        words(text).forEach(pair -> pairs.put(pair.substring(0, 3), pair.substring(4)));
        return pairs;
    }
}
