package io.posebound.gnss.sbf;

import io.posebound.gnss.Constellation;
import io.posebound.gnss.Reception;
import io.posebound.gnss.Shortage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The commands that make a Septentrio receiver send what is needed, and words for the operator when it does not. */
public final class ReceiverSetup {
    /** The receiver's name for its first USB port, for advice when the real connection is not known. */
    public static final String USUAL_CONNECTION = "USB1";

    /** Makes a connection listen to commands again, whatever input it was set to. */
    private static final String ESCAPE = "SSSSSSSSSS";

    private static final String NAVIGATION = "GPSNav+GPSIon+GPSUtc+GLONav+GALNav+BDSNav+QZSNav";

    private ReceiverSetup() {}

    /** Whether this names a connection of a receiver, such as USB1 or COM2. Nothing else may go into a command. */
    public static boolean isConnection(String name) {
        return name.matches("COM[1-4]|USB[12]|IP1[0-7]|IP[SR][1-5]");
    }

    /**
     * The lines to send, each with its carriage return. They take over the last two of the ten SBF streams and change
     * nothing that outlasts a power cycle, so they are sent again after each reconnection.
     *
     * @param connection the receiver's own name for the port that we are plugged into
     */
    public static List<String> commands(String connection) {
        if (!isConnection(connection)) {
            throw new IllegalArgumentException("not a receiver connection: " + connection);
        }
        return List.of(
                ESCAPE + "\r",
                "setDataInOut," + connection + ",,+SBF\r",
                measurementCommand(connection) + "\r",
                navigationCommand(connection) + "\r",
                "exeSBFOnce," + connection + "," + NAVIGATION + "\r");
    }

    /** Why there are no ranges and what to do about it, in one line; null when there are ranges. */
    public static @Nullable String problem(Reception reception, String connection) {
        Shortage shortage = reception.shortage();
        if (shortage == null) {
            return null;
        }
        return switch (shortage) {
            case NO_MEASUREMENTS ->
                "no MeasEpoch block (4027) from the receiver; enable it with: " + measurementCommand(connection);
            case COMPRESSED_ONLY ->
                "the receiver sends Meas3 blocks without their reference epoch, or of an unknown version;"
                        + " wait for one, or enable MeasEpoch with: "
                        + measurementCommand(connection);
            case SCRAMBLED ->
                "MeasEpoch is scrambled: the receiver lacks the Measurement Availability permission;"
                        + " list its permissions with: lif,Permissions";
            case NO_TIME ->
                "MeasEpoch has no time stamp: the receiver has not found GPS time yet;"
                        + " check the antenna and its view of the sky";
            case NO_SATELLITES ->
                "MeasEpoch is empty: the receiver tracks no L1, E1 or B1I signal of a constellation in use;"
                        + " check the antenna and its view of the sky";
            case NO_EPHEMERIDES -> missingEphemerides(reception, connection);
            case NO_USABLE_SATELLITES -> "every satellite with an ephemeris is unhealthy or too low in the sky";
            case NO_POSITION -> "a first fix needs four satellites with ephemerides, or a map";
        };
    }

    /** What is missing although ranges come, a line each. */
    public static List<String> advice(Reception reception, String connection) {
        List<String> advice = new ArrayList<>();
        if (reception.shortage() != Shortage.NO_EPHEMERIDES
                && !reception.withoutEphemerides().isEmpty()) {
            advice.add(missingEphemerides(reception, connection));
        }
        if (reception.withoutIonosphere()) {
            advice.add("no current GPSIon block (5893), so range bounds are wider; enable it with: "
                    + navigationCommand(connection));
        }
        return advice;
    }

    private static String missingEphemerides(Reception reception, String connection) {
        String blocks = reception.withoutEphemerides().stream()
                .map(ReceiverSetup::ephemerisBlock)
                .collect(Collectors.joining(", "));
        return "no current ephemerides from " + blocks + "; enable them with: " + navigationCommand(connection);
    }

    private static String ephemerisBlock(Constellation constellation) {
        return switch (constellation) {
            case GPS -> "GPSNav (5891)";
            case GLONASS -> "GLONav (4004)";
            case GALILEO -> "GALNav (4002)";
            case BEIDOU -> "BDSNav (4081)";
            case QZSS -> "QZSNav (4095)";
        };
    }

    private static String measurementCommand(String connection) {
        return "setSBFOutput,Stream9," + connection + ",MeasEpoch,msec200";
    }

    private static String navigationCommand(String connection) {
        return "setSBFOutput,Stream10," + connection + "," + NAVIGATION + "+ReceiverTime+RFStatus+DiffCorrIn,OnChange";
    }
}
