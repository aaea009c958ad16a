package io.posebound.sim.scenario;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import java.nio.file.Path;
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
        Sensors sensors,
        Adapter adapter,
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
    public record Walls(double heightM, double distanceM, double reflectionShare) {}

    /** The receiver, and the errors of its ranges other than reflections. */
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
            String errorModel) {}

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

    /** The SLCAN adapter, when the drive is played. */
    public record Adapter(Dialect dialect, boolean timeStamps) {}

    /** A satellite system. */
    public enum Gnss {
        GPS,
        GLONASS,
        GALILEO,
        BEIDOU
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
        CANABLE
    }
}
