package io.posebound.map.read;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A 100 km square of the Military Grid Reference System, such as 54SUE, by its south-west corner in UTM. */
record MgrsSquare(int zone, boolean south, double eastingM, double northingM) {
    private static final Pattern NAME = Pattern.compile("(\\d{1,2})([C-HJ-NP-X])([A-HJ-NP-Z])([A-HJ-NP-V])");
    private static final String LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ";
    private static final double SIDE_M = 100_000;
    private static final int ROWS = 20;
    private static final double METRES_PER_DEGREE = 111_000;

    static Optional<MgrsSquare> parse(String name) {
        Matcher parts = NAME.matcher(name.replace(" ", "").toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            return Optional.empty();
        }
        int zone = Integer.parseInt(parts.group(1));
        // Three zones in turn share the column letters, eight each; rows start at F in even zones.
        int column = LETTERS.indexOf(parts.group(3)) - 8 * ((zone - 1) % 3);
        int row = Math.floorMod(LETTERS.indexOf(parts.group(4)) - (zone % 2 == 0 ? 5 : 0), ROWS);
        if (zone < 1 || zone > 60 || column < 0 || column > 7) {
            return Optional.empty();
        }
        // Row letters repeat every 2,000 km. The band, 8° high and counted from C at 80° south, says which turn it is.
        double bandMiddleDeg = -76 + 8 * (LETTERS.indexOf(parts.group(2)) - 2);
        double bandMiddleM = bandMiddleDeg * METRES_PER_DEGREE + (bandMiddleDeg < 0 ? 10_000_000 : 0);
        double turns = Math.rint((bandMiddleM - row * SIDE_M) / (ROWS * SIDE_M));
        return Optional.of(
                new MgrsSquare(zone, bandMiddleDeg < 0, (column + 1) * SIDE_M, (row + turns * ROWS) * SIDE_M));
    }

    String utmDefinition() {
        return "+proj=utm +zone=" + zone + (south ? " +south" : "") + " +datum=WGS84";
    }
}
