package io.posebound.drive;

import io.posebound.device.Tap;
import io.posebound.host.Clock;
import io.posebound.host.Crew;
import io.posebound.host.ErrorLog;
import io.posebound.input.InputException;
import io.posebound.odometry.can.CanFrame;
import io.posebound.pipeline.Channel;
import io.posebound.pipeline.Counters;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Writes what the links deliver into drive folders, on a thread of its own. Whatever the disk does, the links go on:
 * input that cannot be queued or written is dropped and counted, and a new folder is tried after a pause.
 */
public final class Recorder implements Tap, Crew.Step {
    static final double RETRY_PAUSE_S = 10;

    private static final double WRITE_PERIOD_S = 0.1;

    /** A folder is finished once its logs take this share of the quota, so that deleting one loses little. */
    private static final int FOLDERS_PER_QUOTA = 5;

    /** Where to record, the most that all recordings may take, and the longest time in one folder. */
    public record Plan(Path folder, long quotaBytes, double rotateS) {
        /** The folder is itself the one drive, which grows without limit. Nothing is ever deleted. */
        public static Plan single(Path drive) {
            return new Plan(drive, Long.MAX_VALUE, Double.POSITIVE_INFINITY);
        }

        boolean isSingle() {
            return Double.isInfinite(rotateS);
        }
    }

    /** Several seconds of a saturated bus. */
    private final Channel<Recording.Frames> frames = new Channel<>(32_768);

    private final Channel<Recording.Read> reads = new Channel<>(4096);
    private final Channel<Recording.Correction> corrections = new Channel<>(1024);
    private final AtomicLong unwritten = new AtomicLong();
    private final Plan plan;
    private final Companions companions;
    private final Clock clock;
    private final ErrorLog errors;
    private byte[] navigation = {};
    private @Nullable Recordings recordings;
    private @Nullable Recording recording;
    private double retryS = Double.NEGATIVE_INFINITY;

    public Recorder(Plan plan, Companions companions, Clock clock, ErrorLog errors, Counters counters) {
        this.plan = plan;
        this.companions = companions;
        this.clock = clock;
        this.errors = errors;
        if (companions.bytes() > plan.quotaBytes() / 2) {
            throw new InputException(
                    "[recorder] quota_mb is too small: each recording holds a copy of the map and the DBC",
                    "Set it to at least " + (2 * companions.bytes() / 1_000_000 + 1));
        }
        counters.addTrouble(
                "recorder_lost",
                "inputs not recorded",
                () -> unwritten.get() + frames.dropped() + reads.dropped() + corrections.dropped());
    }

    /** Whether the disk has refused any input. Any thread may ask. */
    public boolean hasFailed() {
        return unwritten.get() > 0;
    }

    @Override
    public void received(byte[] bytes, int length, double timeS, byte[] navigationAfter) {
        reads.offer(new Recording.Read(Arrays.copyOf(bytes, length), timeS, navigationAfter));
    }

    @Override
    public void frames(List<CanFrame> batch, double timeS) {
        frames.offer(new Recording.Frames(batch, timeS));
    }

    @Override
    public void corrections(byte[] bytes, double timeS) {
        corrections.offer(new Recording.Correction(bytes, timeS));
    }

    @Override
    public void run() {
        clock.park(WRITE_PERIOD_S);
        writeQueued();
    }

    @Override
    public void finish() {
        writeQueued();
        closeRecording();
    }

    private void writeQueued() {
        List<Recording.Read> newReads = new ArrayList<>();
        List<Recording.Frames> newFrames = new ArrayList<>();
        reads.drain(read -> {
            if (read.bytes.length > 0) {
                newReads.add(read);
            } else {
                navigation = read.navigationAfter;
            }
        });
        frames.drain(newFrames::add);
        if (newReads.isEmpty() && newFrames.isEmpty()) {
            return;
        }
        if (clock.nowS() < retryS || !write(newReads, newFrames)) {
            unwritten.addAndGet((long) newReads.size() + newFrames.size() + corrections.drain(lost -> {}));
        }
        if (!newReads.isEmpty()) {
            navigation = newReads.get(newReads.size() - 1).navigationAfter;
        }
    }

    private boolean write(List<Recording.Read> newReads, List<Recording.Frames> newFrames) {
        try {
            if (recording != null && isFull(recording)) {
                closeRecording();
            }
            if (recording == null) {
                double startS = Math.min(
                        newReads.isEmpty() ? Double.POSITIVE_INFINITY : newReads.get(0).timeS,
                        newFrames.isEmpty()
                                ? Double.POSITIVE_INFINITY
                                : newFrames.get(0).timeS());
                recording = begin(startS);
            }
            newReads.forEach(recording::add);
            newFrames.forEach(recording::add);
            List<Recording.Correction> newCorrections = new ArrayList<>();
            corrections.drain(newCorrections::add);
            for (Recording.Correction correction : newCorrections) {
                recording.add(correction);
            }
            if (recordings != null) {
                recordings.shrinkTo(plan.quotaBytes() - companions.bytes() - recording.logBytes());
            }
            recording.flush(clock.nowS());
            return true;
        } catch (IOException e) {
            report(e);
            closeRecording();
            retryS = clock.nowS() + RETRY_PAUSE_S;
            return false;
        }
    }

    private Recording begin(double startS) throws IOException {
        Path folder = plan.folder();
        if (plan.isSingle()) {
            return Recording.begin(
                    folder,
                    folder.resolveSibling("." + folder.getFileName() + Recordings.DRAFT),
                    companions,
                    clock,
                    startS,
                    navigation);
        }
        recordings = new Recordings(folder);
        recordings.shrinkTo(plan.quotaBytes() - companions.bytes() - navigation.length);
        Path next = recordings.next(Instant.ofEpochSecond(0, Math.max(0, clock.unixNanos())));
        return Recording.begin(next, folder.resolve(Recordings.DRAFT), companions, clock, startS, navigation);
    }

    private boolean isFull(Recording open) {
        return open.logBytes() >= plan.quotaBytes() / FOLDERS_PER_QUOTA
                || clock.nowS() - open.startS() >= plan.rotateS();
    }

    private void closeRecording() {
        Recording closing = recording;
        recording = null;
        try {
            if (closing != null) {
                closing.close();
            }
        } catch (IOException e) {
            report(e);
        }
    }

    private void report(IOException e) {
        errors.report("cannot record in " + plan.folder() + (plan.isSingle() ? ": " : ", and will keep trying: ") + e);
    }
}
