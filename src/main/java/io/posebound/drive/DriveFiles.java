package io.posebound.drive;

import java.util.Set;

/** The names in a drive folder. */
public final class DriveFiles {
    public static final String GNSS = "gnss.sbf";
    public static final String CAN = "can.log";
    public static final String CONFIGURATION = "posebound.toml";
    public static final String ARRIVALS = "arrivals.csv";
    public static final String CORRECTIONS = "corrections.rtcm";
    public static final String CORRECTION_ARRIVALS = "corrections.csv";
    public static final String DBC = "vehicle.dbc";

    /** A recorded map has this name, then the extension of the original. */
    public static final String MAP = "map";

    private static final Set<String> RECORDED =
            Set.of(GNSS, CAN, CONFIGURATION, ARRIVALS, CORRECTIONS, CORRECTION_ARRIVALS, DBC, MAP);

    private DriveFiles() {}

    /** Whether the recorder writes a file of this name. */
    static boolean isRecorded(String name) {
        return RECORDED.contains(name) || name.startsWith(MAP + ".");
    }
}
