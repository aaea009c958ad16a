package io.posebound.importing;

import io.posebound.calibration.Progress;
import io.posebound.calibration.sky.SkyTrack;
import io.posebound.config.Configuration;
import io.posebound.drive.DriveFiles;
import io.posebound.drive.DriveFolder;
import io.posebound.input.InputException;
import io.posebound.input.Names;
import io.posebound.input.TextFile;
import io.posebound.map.MapSource;
import io.posebound.odometry.can.CandumpLine;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes a drive folder.
 *
 * @param gnss SBF files, or RINEX observation and navigation files
 * @param configuration to be copied with its map and DBC file; or null
 * @param dbc to be copied; or null
 * @param offsetNanos to add to each stamp of the CAN log; null to find that from the data
 */
public record Importer(
        List<Path> gnss,
        Path can,
        @Nullable Path configuration,
        @Nullable Path dbc,
        @Nullable Long offsetNanos) {

    private static final int MOST_LISTED_BUSES = 16;

    /** Gives lines for the user. A failure leaves nothing behind. */
    public List<String> writeTo(Path folder, Progress progress) throws IOException {
        CanLog log = new CanLog(can);
        Configuration given = configuration == null ? Configuration.defaults() : Configuration.read(configuration);
        String bus = given.hasCan() ? given.can().bus() : null;
        List<String> lines = new ArrayList<>();
        try (NewFolder result = new NewFolder(folder)) {
            copyCompanions(given, result.draft());
            progress.begin("converting the receiver's log");
            try (OutputStream out = new BufferedOutputStream(
                    Files.newOutputStream(result.draft().resolve(DriveFiles.GNSS)))) {
                lines.addAll(ReceiverLogs.write(gnss, out));
            }
            Path canLog = Files.createFile(result.draft().resolve(DriveFiles.CAN));
            SkyTrack sky = readSky(result.draft(), lines, progress);
            Restamping restamping = restamping(log, sky, progress);
            writeFrames(log, bus, restamping, sky, canLog, lines, progress);
            result.commit();
        }
        return lines;
    }

    private void copyCompanions(Configuration given, Path draft) throws IOException {
        Path dbcFile = dbc == null && given.hasCan() ? given.can().dbc() : dbc;
        Path map = given.map().map(MapSource::file).orElse(null);
        String mapName = map == null ? "" : String.valueOf(map.getFileName());
        if (map != null) {
            copy(map, draft.resolve(mapName));
        }
        if (dbcFile != null) {
            copy(dbcFile, draft.resolve(DriveFiles.DBC));
        }
        if (configuration != null) {
            Files.writeString(draft.resolve(DriveFiles.CONFIGURATION), given.relocated(mapName, DriveFiles.DBC));
        }
    }

    private static void copy(Path from, Path to) throws IOException {
        try (InputStream in = TextFile.openBytes(from, Long.MAX_VALUE)) {
            Files.copy(in, to);
        }
    }

    private SkyTrack readSky(Path draft, List<String> lines, Progress progress) throws IOException {
        SkyTrack sky = new SkyTrack();
        new DriveFolder(draft).readReceiver(sky::accept, progress.begin("reading the satellites"));
        if (!sky.hasEpochs()) {
            throw new InputException(
                    gnss.get(0),
                    "",
                    "there are no measurements",
                    "Give --gnss a log with MeasEpoch or Meas3 blocks, or RINEX observations");
        }
        lines.add(String.format(
                Locale.ROOT,
                "%s: %.0f s from %s.",
                DriveFiles.GNSS,
                sky.durationS(),
                Instant.EPOCH.plusNanos(sky.zeroUnixNanos())));
        if (sky.legs().isEmpty() && sky.problem() != null) {
            lines.add("WARNING: the receiver's log gives no ranges: " + sky.problem() + ".");
        }
        return sky;
    }

    private Restamping restamping(CanLog log, SkyTrack sky, Progress progress) {
        if (offsetNanos != null) {
            return new Restamping(offsetNanos, "The given offset was added to the stamps, unchecked");
        }
        progress.begin("reading the bus");
        OffsetSearch search = new OffsetSearch(can, sky);
        log.read(search::add);
        return search.find(progress);
    }

    /** A copied configuration names no bus, so only the one that it named is kept. */
    private void writeFrames(
            CanLog log,
            @Nullable String bus,
            Restamping restamping,
            SkyTrack sky,
            Path file,
            List<String> lines,
            Progress progress)
            throws IOException {
        DoubleConsumer share = progress.begin("writing the frames");
        DoubleSummaryStatistics timesS = new DoubleSummaryStatistics();
        Set<String> buses = new TreeSet<>();
        CanLog.Totals totals;
        try (Writer out = Files.newBufferedWriter(file)) {
            totals = log.read(frame -> {
                long nanos = restamping.toUtc(frame.nanos());
                if (buses.size() < MOST_LISTED_BUSES) {
                    buses.add(frame.bus());
                }
                if (nanos >= 0 && (bus == null || bus.equalsIgnoreCase(frame.bus()))) {
                    write(out, new CandumpLine(nanos, frame.bus(), frame.frame()));
                    timesS.accept((nanos - sky.zeroUnixNanos()) / 1e9);
                    share.accept(Math.max(0, Math.min(1, timesS.getMax() / (1 + sky.durationS()))));
                }
            });
        }
        if (timesS.getCount() == 0 && bus != null) {
            throw new InputException(
                    can,
                    "",
                    "no frame is from " + Names.quote(bus) + ", which [can] bus names",
                    "Use one of: " + String.join(", ", buses));
        }
        double sharedS = Math.min(timesS.getMax(), sky.durationS()) - Math.max(timesS.getMin(), 0);
        if (sharedS < 0) {
            throw new InputException(
                    can,
                    "",
                    "with this offset, it has no time in common with the receiver's log",
                    "Correct --offset, or leave it out");
        }
        lines.add(String.format(
                Locale.ROOT,
                "%s: %d frames from %s (%s), %.0f s of them beside the receiver's log.",
                DriveFiles.CAN,
                timesS.getCount(),
                totals.format(),
                bus == null ? String.join(", ", buses) : bus,
                sharedS));
        lines.add(restamping.reason() + ".");
        if (!totals.warning().isEmpty()) {
            lines.add("WARNING: " + totals.warning());
        }
    }

    private static void write(Writer out, CandumpLine line) {
        try {
            out.write(line.format() + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + DriveFiles.CAN + ": " + e.getMessage(), e);
        }
    }
}
