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
import java.time.Instant;
import java.util.List;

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

    private final Log gnss;
    private final Log arrivals;
    private final Log can;
    private final long zeroUnixMicros;
    private final double startS;
    private double syncedS;

    private Recording(Path folder, long zeroUnixMicros, double startS) throws IOException {
        gnss = new Log(folder.resolve(DriveFiles.GNSS));
        arrivals = new Log(folder.resolve(DriveFiles.ARRIVALS));
        can = new Log(folder.resolve(DriveFiles.CAN));
        this.zeroUnixMicros = zeroUnixMicros;
        this.startS = startS;
        syncedS = startS;
    }

    /** A new folder, whose SBF opens with the navigation blocks known so far. */
    static Recording begin(Recordings recordings, Companions companions, Clock clock, double startS, byte[] navigation)
            throws IOException {
        long unixNanos = Math.max(0, clock.unixNanos());
        Path folder = recordings.next(Instant.ofEpochSecond(0, unixNanos));
        Path draft = Files.createDirectory(folder.resolveSibling(Recordings.DRAFT));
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

    /** The size of the three logs after the next flush. */
    long logBytes() {
        return gnss.size + arrivals.size + can.size;
    }

    void add(Read read) {
        gnss.add(read.bytes);
        arrivals.addLine(new ArrivalsFile.Arrival(unixNanos(read.timeS), gnss.size).format());
    }

    void add(Frames batch) {
        long unixNanos = unixNanos(batch.timeS());
        batch.frames().forEach(frame -> can.addLine(new CandumpLine(unixNanos, BUS, frame).format()));
    }

    void flush(double nowS) throws IOException {
        boolean sync = nowS - syncedS >= SYNC_PERIOD_S;
        for (Log log : List.of(gnss, arrivals, can)) {
            log.flush(sync);
        }
        syncedS = sync ? nowS : syncedS;
    }

    @Override
    public void close() throws IOException {
        try (gnss;
                arrivals;
                can) {
            for (Log log : List.of(gnss, arrivals, can)) {
                log.out.getFD().sync();
            }
        }
    }

    private long unixNanos(double timeS) {
        return (zeroUnixMicros + Math.round(timeS * 1e6)) * 1000;
    }

    private static final class Log implements Closeable {
        private final FileOutputStream out;
        private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
        private long size;

        Log(Path file) throws IOException {
            size = Files.size(file);
            out = new FileOutputStream(file.toFile(), true);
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
