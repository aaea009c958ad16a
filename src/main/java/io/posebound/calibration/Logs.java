package io.posebound.calibration;

import io.posebound.calibration.bus.BusLog;
import io.posebound.calibration.match.Legs;
import io.posebound.calibration.sky.Leg;
import io.posebound.calibration.sky.SkyTrack;
import io.posebound.drive.DriveFolder;
import io.posebound.input.InputException;
import io.posebound.input.Names;
import io.posebound.odometry.can.CandumpLine;
import io.posebound.odometry.can.CandumpReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * A drive in memory. Times are seconds on the CAN log's clock, from {@code zeroUnixNanos}.
 *
 * @param legs the antenna's motion, by the satellites
 * @param rough whether that rests on the ranges alone
 * @param area a box around the drive, for fetching a map
 */
record Logs(DriveFolder drive, List<Leg> legs, boolean rough, String area, BusLog bus, long zeroUnixNanos) {
    /** More adds little to any bound. */
    static final double LONGEST_S = 1800;

    private static final int LEAST_MOVING_LEGS = 15;

    /** Reads both logs; of the CAN log only one interface, unless that is null. */
    static Logs read(DriveFolder drive, @Nullable String onlyBus, Progress progress) throws IOException {
        SkyTrack sky = new SkyTrack();
        drive.readReceiver(sky::accept, progress.begin("reading the satellites"));
        List<Leg> legs = sky.legs();
        Path gnss = drive.files().get(0);
        if (legs.isEmpty()) {
            throw new InputException(
                    gnss,
                    "",
                    "it gives no velocity: " + Objects.requireNonNullElse(sky.problem(), "too few satellites"),
                    "Record some minutes under an open sky, with measurements and navigation data");
        }
        if (Legs.moving(legs).size() < LEAST_MOVING_LEGS) {
            throw new InputException(gnss, "", "the satellites show next to no motion", Advice.WHOLE_DRIVE);
        }
        DoubleConsumer read = progress.begin("reading the bus");
        BusLog bus = new BusLog();
        try (CandumpReader log = CandumpReader.ofAllBuses(drive.canLog())) {
            double startS = Double.NaN;
            for (CandumpLine line = log.next(); line != null && !bus.isFull(); line = log.next()) {
                double timeS = (line.unixNanos() - sky.zeroUnixNanos()) / 1e9;
                startS = Double.isNaN(startS) ? timeS : startS;
                if (timeS - startS <= LONGEST_S && (onlyBus == null || onlyBus.equalsIgnoreCase(line.bus()))) {
                    bus.add(timeS, line.bus(), line.frame());
                    read.accept(Math.min(1, (timeS - startS) / Math.min(LONGEST_S, sky.durationS())));
                }
            }
            log.warning().ifPresent(Logger::warn);
        }
        if (bus.messages().isEmpty()) {
            throw new InputException(
                    drive.canLog(),
                    "",
                    "it holds no data frame" + (onlyBus == null ? "" : " from " + Names.quote(onlyBus)),
                    "Check the adapter's wiring, and [can] bitrate and bus");
        }
        return new Logs(drive, legs, sky.isRough(), sky.area(), bus, sky.zeroUnixNanos());
    }

    /** The legs during which the bus was logged, if its clock reads so much more than the receiver's. */
    List<Leg> sharedLegs(double leadS) {
        return Legs.within(Legs.later(legs, leadS), bus.coverage());
    }
}
