package io.posebound.drive;

import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.sbf.SbfDecoder;
import io.posebound.input.InputException;
import io.posebound.input.Packed;
import io.posebound.input.TextFile;
import io.posebound.odometry.can.CanFrame;
import io.posebound.odometry.can.CandumpLine;
import io.posebound.odometry.can.CandumpReader;
import io.posebound.pipeline.Counters;
import io.posebound.pipeline.Feed;
import io.posebound.pipeline.Intake;
import io.posebound.pipeline.Transit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** A drive folder, whose inputs are streamed in time order. Its reference is never opened here. */
public final class DriveFolder {
    private final Path folder;
    private final Path gnss;
    private final Path can;
    private final Path arrivals;
    private final Intake intake;
    private final Transit transit;

    /** Checks that the folder has the two logs. */
    public DriveFolder(Path folder) {
        this(folder, Intake.DEFAULT, new Transit());
    }

    private DriveFolder(Path folder, Intake intake, Transit transit) {
        this.intake = intake;
        this.transit = transit;
        this.folder = folder;
        if (!Files.isDirectory(folder)) {
            throw new InputException(
                    folder,
                    "",
                    Files.exists(folder) ? "not a folder" : "no such folder",
                    "Name a drive folder, which holds " + DriveFiles.GNSS + " and " + DriveFiles.CAN);
        }
        gnss = require(DriveFiles.GNSS);
        can = require(DriveFiles.CAN);
        arrivals = Packed.find(find(DriveFiles.ARRIVALS));
    }

    /** The same drive, taken as configured. Playing it tells {@code told} each epoch's time on the line. */
    public DriveFolder with(Intake configured, Transit told) {
        return new DriveFolder(folder, configured, told);
    }

    public Path configuration() {
        return find(DriveFiles.CONFIGURATION);
    }

    /** The CAN log, which may be packed. */
    public Path canLog() {
        return can;
    }

    public boolean hasArrivalTimes() {
        return Files.exists(arrivals);
    }

    /** The files that make up the drive, whether or not they exist. */
    public List<Path> files() {
        return List.of(
                gnss,
                can,
                arrivals,
                find(DriveFiles.CORRECTIONS),
                find(DriveFiles.CORRECTION_ARRIVALS),
                configuration(),
                find("reference.csv"));
    }

    /**
     * Feeds the whole drive.
     *
     * @param bus the interface of the CAN log to read; null for any
     * @param counters gains the totals of both logs
     * @param progress told the share that has been read
     */
    public void play(
            @Nullable String bus, Predicate<CanFrame> wanted, Feed feed, Counters counters, DoubleConsumer progress)
            throws IOException {
        double size = (double) Math.max(1, Files.size(gnss));
        try (ArrivalsFile times = hasArrivalTimes() ? new ArrivalsFile(arrivals) : null;
                CorrectionsFile corrections = corrections();
                SbfFile sbf = new SbfFile(gnss, times, corrections, intake);
                CandumpReader log = new CandumpReader(can, bus, wanted)) {
            LookAhead<GnssMessage> messages = new LookAhead<>(sbf::next);
            LookAhead<CanFrame> frames = new LookAhead<>(() -> item(log.next()));
            Merger merger = new Merger(messages, frames, feed, transit);
            while (merger.step()) {
                progress.accept(Math.min(1, sbf.position() / size) * messages.shareTaken());
            }
            log.warning().ifPresent(Logger::warn);
            check(merger, sbf.stream().counters());
            sbf.stream().countIn(counters);
            counters.addBus(log::frames, log::badLines);
            counters.addTrouble(
                    "stamps_dropped",
                    "inputs dropped for a stamp out of order",
                    () -> frames.dropped() + messages.dropped());
        }
    }

    /**
     * Gives the receiver's messages alone, each with its time on the scale of the CAN log's stamps: its arrival in a
     * recording, and else an epoch's own time. Other messages then have {@link Long#MIN_VALUE}.
     */
    public void readReceiver(ObjLongConsumer<GnssMessage> stamped, DoubleConsumer progress) throws IOException {
        double size = (double) Math.max(1, Files.size(gnss));
        try (ArrivalsFile times = hasArrivalTimes() ? new ArrivalsFile(arrivals) : null;
                SbfFile sbf = new SbfFile(gnss, times, null, intake)) {
            for (Item<GnssMessage> item = sbf.next(); item != null; item = sbf.next()) {
                stamped.accept(item.value(), item.unixNanos());
                progress.accept(Math.min(1, sbf.position() / size));
            }
        }
    }

    private @Nullable CorrectionsFile corrections() {
        Path bytes = Packed.find(find(DriveFiles.CORRECTIONS));
        Path times = Packed.find(find(DriveFiles.CORRECTION_ARRIVALS));
        boolean recorded =
                hasArrivalTimes() && Files.exists(bytes) && times.toFile().length() > 0;
        if (intake.corrections() != Intake.Source.CASTER) {
            return null;
        } else if (!recorded) {
            Logger.warn("{} has no recorded corrections from a caster, and replays without any", folder);
            return null;
        }
        return new CorrectionsFile(bytes, times);
    }

    private void check(Merger merger, SbfDecoder.Counters sbf) {
        // The recorder writes whatever came, so a recording without a block is not a wrong file.
        if (sbf.blocks() == 0 && sbf.skippedBytes() > 0 && !hasArrivalTimes()) {
            throw new InputException(
                    gnss,
                    "",
                    "no SBF block in " + sbf.skippedBytes() + " bytes",
                    "Log the receiver's SBF output, or convert RINEX with `posebound import`");
        }
        if (merger.disjoint() && !hasArrivalTimes()) {
            throw new InputException(
                    can,
                    "",
                    "its stamps and the epochs of " + DriveFiles.GNSS + " have no time in common",
                    "Stamp the frames in Unix UTC seconds, or let `posebound import` find the offset");
        }
    }

    private static @Nullable Item<CanFrame> item(@Nullable CandumpLine line) {
        return line == null ? null : new Item<>(line.frame(), line.unixNanos());
    }

    private Path require(String name) {
        Path file = Packed.find(find(name));
        if (!Files.exists(file)) {
            throw new InputException(
                    folder,
                    "",
                    "no " + name + " in this folder",
                    "Name a drive folder, which holds " + DriveFiles.GNSS + " and " + DriveFiles.CAN);
        }
        return file;
    }

    /** A card formatted with FAT may have changed the letter case. */
    private Path find(String name) {
        Path exact = folder.resolve(name);
        if (Files.exists(exact)) {
            return exact;
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().equalsIgnoreCase(name))
                    .sorted()
                    .findFirst()
                    .orElse(exact);
        } catch (IOException e) {
            throw TextFile.unreadable(folder, e);
        }
    }
}
