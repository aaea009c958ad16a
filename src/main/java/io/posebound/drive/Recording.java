package io.posebound.drive;

import io.posebound.host.Clock;
import io.posebound.odometry.can.CanFrame;
import io.posebound.odometry.can.CandumpLine;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The drive folder that is being written. It appears whole, by a rename, and its logs only grow, so it can be replayed
 * wherever it is cut. The host's date is read once, at the start; from then on stamps follow the monotonic clock.
 */
final class Recording implements Closeable {
    /** What a loss of power can take. */
    private static final double SYNC_PERIOD_S = 5;

    private static final String BUS = "can0";

    /** One read from the receiver, and the navigation blocks known after it. */
    static final class Read {
        final byte[] bytes;
        final double timeS;
        final byte[] navigationAfter;

        Read(byte[] bytes, double timeS, byte[] navigationAfter) {
            this.bytes = bytes;
            this.timeS = timeS;
            this.navigationAfter = navigationAfter;
        }
    }

    record Frames(List<CanFrame> frames, double timeS) {}

    /** One read from a caster. */
    static final class Correction {
        final byte[] bytes;
        final double timeS;

        Correction(byte[] bytes, double timeS) {
            this.bytes = bytes;
            this.timeS = timeS;
        }
    }

    private final Log gnss;
    private final Log arrivals;
    private final Log can;
    private final Path folder;
    private final List<Log> logs = new ArrayList<>();
    private final long zeroUnixMicros;
    private final double startS;
    private double syncedS;
    private @Nullable Log corrections;
    private @Nullable Log correctionArrivals;

    private Recording(Path folder, long zeroUnixMicros, double startS) throws IOException {
        this.folder = folder;
        gnss = open(DriveFiles.GNSS);
        arrivals = open(DriveFiles.ARRIVALS);
        can = open(DriveFiles.CAN);
        this.zeroUnixMicros = zeroUnixMicros;
        this.startS = startS;
        syncedS = startS;
    }

    /** A new folder, whose SBF opens with the navigation blocks known so far. It is put together as {@code draft}. */
    static Recording begin(
            Path folder, Path draft, Companions companions, Clock clock, double startS, byte[] navigation)
            throws IOException {
        long unixNanos = Math.max(0, clock.unixNanos());
        Recordings.delete(draft);
        Files.createDirectory(draft);
        try {
            companions.writeTo(draft, folder);
            Files.writeString(draft.resolve(DriveFiles.ARRIVALS), ArrivalsFile.HEADER + "\n");
            Files.createFile(draft.resolve(DriveFiles.GNSS));
            Files.createFile(draft.resolve(DriveFiles.CAN));
            Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Recordings.delete(draft);
        }
        long zeroUnixMicros = Math.max(0, unixNanos / 1000 - Math.round(clock.nowS() * 1e6));
        Recording recording = new Recording(folder, zeroUnixMicros, startS);
        if (navigation.length > 0) {
            recording.add(new Read(navigation, startS, navigation));
        }
        return recording;
    }

    double startS() {
        return startS;
    }

    /** The size of the logs after the next flush. */
    long logBytes() {
        return logs.stream().mapToLong(log -> log.size).sum();
    }

    void add(Read read) {
        gnss.add(read.bytes);
        arrivals.addLine(new ArrivalsFile.Arrival(unixNanos(read.timeS), gnss.size).format());
    }

    void add(Frames batch) {
        long unixNanos = unixNanos(batch.timeS());
        batch.frames().forEach(frame -> can.addLine(new CandumpLine(unixNanos, BUS, frame).format()));
    }

    /** The first one makes the two files for them. */
    void add(Correction read) throws IOException {
        if (corrections == null || correctionArrivals == null) {
            corrections = open(DriveFiles.CORRECTIONS);
            Files.writeString(folder.resolve(DriveFiles.CORRECTION_ARRIVALS), ArrivalsFile.HEADER + "\n");
            correctionArrivals = open(DriveFiles.CORRECTION_ARRIVALS);
        }
        corrections.add(read.bytes);
        correctionArrivals.addLine(new ArrivalsFile.Arrival(unixNanos(read.timeS), corrections.size).format());
    }

    void flush(double nowS) throws IOException {
        boolean sync = nowS - syncedS >= SYNC_PERIOD_S;
        for (Log log : logs) {
            log.flush(sync);
        }
        syncedS = sync ? nowS : syncedS;
    }

    @Override
    public void close() throws IOException {
        IOException failure = null;
        for (Log log : logs) {
            try (log) {
                log.out.getFD().sync();
            } catch (IOException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    private Log open(String name) throws IOException {
        Log log = new Log(folder.resolve(name));
        logs.add(log);
        return log;
    }

    private long unixNanos(double timeS) {
        return (zeroUnixMicros + Math.round(timeS * 1e6)) * 1000;
    }

    private static final class Log implements Closeable {
        private final FileOutputStream out;
        private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
        private long size;

        Log(Path file) throws IOException {
            out = new FileOutputStream(file.toFile(), true);
            size = Files.size(file);
        }

        void add(byte[] bytes) {
            pending.writeBytes(bytes);
            size += bytes.length;
        }

        void addLine(String line) {
            add((line + "\n").getBytes(StandardCharsets.UTF_8));
        }

        void flush(boolean sync) throws IOException {
            pending.writeTo(out);
            pending.reset();
            if (sync) {
                out.getFD().sync();
            }
        }

        @Override
        public void close() throws IOException {
            out.close();
        }
    }
}
