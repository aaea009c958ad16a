package io.posebound.drive;

import java.util.Set;

/** The names in a drive folder. */
final class DriveFiles {
    static final String GNSS = "gnss.sbf";
    static final String CAN = "can.log";
    static final String CONFIGURATION = "posebound.toml";
    static final String ARRIVALS = "arrivals.csv";
    static final String DBC = "vehicle.dbc";

    /** A recorded map has this name, then the extension of the original. */
    static final String MAP = "map";

    private static final Set<String> RECORDED = Set.of(GNSS, CAN, CONFIGURATION, ARRIVALS, DBC, MAP);

    private DriveFiles() {}

    /** Whether the recorder writes a file of this name. */
    static boolean isRecorded(String name) {
        return RECORDED.contains(name) || name.startsWith(MAP + ".");
    }
}
