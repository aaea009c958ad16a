package io.posebound.sim.scenario;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that determines a simulated drive. docs/bench.md gives the meaning and default of each value.
 *
 * @param text the TOML that it was read from
 */
public record Scenario(
        String text,
        Dice dice,
        GpsTime start,
        double durationS,
        Grid grid,
        MapSettings map,
        Driving driving,
        Walls walls,
        Receiver receiver,
        Base base,
        Sensors sensors,
        Bus bus,
        Devices devices,
        Events events) {

    /** A town of {@code blocks} by {@code blocks}; {@code slope} is the steepest rise per metre. */
    public record Grid(Geodetic origin, int blocks, double blockM, double streetWidthM, double slope) {}

    /**
     * The map that the daemon gets.
     *
     * @param file a map to drive on instead of the grid
     * @param otherKeys the remaining lines of the daemon's {@code [map]} table, as TOML
     */
    public record MapSettings(
            boolean given, @Nullable Path file, double horizontalErrorM, double verticalErrorM, String otherKeys) {}

    /** How the driver behaves; {@code reverseShare} of the stops are followed by backing up. */
    public record Driving(double speedMps, double stopEveryS, double reverseShare, double slipRadPerMps2) {}

    /** The buildings along the route; {@code reflectionShare} of the signals that they mask arrive by reflection. */
    public record Walls(double heightM, double distanceM, double reflectionShare, double facadeShare) {}

    /**
     * The receiver, and the errors of its ranges other than reflections.
     *
     * @param byModel whether errors are drawn from the estimator's law, and the walls only mask and weaken
     */
    public record Receiver(
            Set<Gnss> constellations,
            int rateHz,
            int maxSatellites,
            boolean doppler,
            double noiseM,
            double biasM,
            double constellationOffsetM,
            double ionosphereError,
            double clockDriftPpm,
            String errorModel,
            boolean byModel,
            Tracking tracking) {}

    /**
     * What the receiver makes of a signal.
     *
     * @param topCn0DbHz the level of the strongest signals at this antenna
     * @param phaseDepthDb how far below that level the phase is held
     * @param unflaggedShare of the breaks in a phase leave its lock time running
     */
    public record Tracking(
            double topCn0DbHz,
            boolean secondFrequency,
            double glonassBiasM,
            boolean carrierPhase,
            double phaseDepthDb,
            double slipsPerMin,
            double unflaggedShare) {}

    /**
     * The base station, placed from the start of the drive.
     *
     * @param glonassPhaseCm by how much its GLONASS phases differ from the vehicle's receiver's, per frequency number
     */
    public record Base(
            boolean given,
            double distanceM,
            double bearingDeg,
            Messages messages,
            double antennaHeightM,
            int intervalS,
            double latencyS,
            double ionosphereMmPerKm,
            double glonassPhaseCm) {}

    /** The RTCM 3 messages that carry a base's measurements; {@code LEGACY} is 1004 and 1012. */
    public enum Messages {
        MSM4,
        MSM5,
        MSM7,
        LEGACY
    }

    /**
     * How the sensors' readings are laid out in frames.
     *
     * @param shuffled whether the seed draws ids, places and widths, and adds signals that resemble the wanted ones
     * @param wheelMismatch by this share the right wheels read more than the left ones
     * @param delayS from a reading to its frame, beyond the wait for the bus
     */
    public record Bus(
            boolean shuffled,
            Endian byteOrder,
            String speedUnit,
            String yawUnit,
            Yaw yaw,
            boolean yawClockwise,
            double wheelRadiusM,
            double trackM,
            double wheelMismatch,
            double delayS) {}

    /** A byte order; {@code MIXED} has big-endian wheels and a little-endian yaw rate. */
    public enum Endian {
        MIXED,
        BIG,
        LITTLE
    }

    /** How the bus carries the yaw rate's sign, if it has a yaw rate. */
    public enum Yaw {
        SIGNED,
        OFFSET,
        SIGN_BIT,
        NONE
    }

    /** The vehicle's sensors. Scale error and bias are the stated bounds; the true values are drawn within them. */
    public record Sensors(
            Vec3 antennaM,
            int rateHz,
            double speedScaleError,
            double gyroBiasDegS,
            boolean atBounds,
            double gyroScaleError,
            double speedNoiseMps,
            double gyroNoiseDegS,
            double speedStepKmh,
            double gyroStepDegS,
            double speedThresholdMps,
            Reverse reverse,
            int busFramesPerS) {}

    /** What a program meets when the drive is played. */
    public record Devices(Adapter adapter, Console console, Caster caster) {
        public static final Devices USUAL = new Devices(
                new Adapter(Dialect.LAWICEL, false),
                new Console("USB1", true, false, false, List.of()),
                new Caster(Protocol.NONE, false));
    }

    /**
     * The receiver's side of its link.
     *
     * @param connection its own name for the link; {@link #ETHERNET} for a TCP port, whose sessions it numbers
     * @param preset whether it sends all its blocks without being asked
     * @param deaf whether it starts out taking the link's input for corrections
     * @param lacks the names of blocks that its firmware does not know
     */
    public record Console(String connection, boolean preset, boolean deaf, boolean needsLogin, List<String> lacks) {
        public static final String ETHERNET = "IP";

        public boolean onEthernet() {
            return connection.equals(ETHERNET);
        }
    }

    /** The server that delivers the corrections, unless the receiver does. */
    public record Caster(Protocol protocol, boolean needsGga) {}

    /** What a caster speaks; {@code TCP} is a bare stream. */
    public enum Protocol {
        NONE,
        NTRIP1,
        NTRIP2,
        TCP
    }

    /** The SLCAN adapter. */
    public record Adapter(Dialect dialect, boolean timeStamps) {}

    /** A satellite system. */
    public enum Gnss {
        GPS,
        GLONASS,
        GALILEO,
        BEIDOU,
        QZSS
    }

    /** How the bus tells that the vehicle backs up. */
    public enum Reverse {
        GEAR,
        SIGNED,
        NONE
    }

    /** An SLCAN firmware family. */
    public enum Dialect {
        LAWICEL,
        /** The stock firmware of a CANable 2. */
        CANABLE,
        /** That of the first CANable. */
        CANABLE1,
        /** The Elmue and WeAct firmwares for a CANable, which answer and can be silent. */
        ELMUE
    }
}
