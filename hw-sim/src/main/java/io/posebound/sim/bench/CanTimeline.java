package io.posebound.sim.bench;

import io.posebound.input.InputException;
import io.posebound.odometry.can.CanFrame;
import io.posebound.odometry.can.CandumpLine;
import io.posebound.odometry.can.CandumpReader;
import io.posebound.sim.scenario.Events;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The frames of a candump log, each with the time at which it was on the bus, counted from the first epoch. */
final class CanTimeline implements AutoCloseable {
    /** Stamps that go back by more than this, or ahead by more than the other, show a step of the logger's clock. */
    private static final double MAX_DISORDER_S = 1;

    private static final double MAX_GAP_S = 600;

    /** No simulated bus is quiet for longer, so a scenario's clock step is looked for this far ahead. */
    private static final double STEP_WINDOW_S = 0.2;

    record Due(double timeS, CanFrame frame) {}

    private final CandumpReader reader;
    private final long zeroUnixNanos;
    private final Events events;
    private double clockOffsetS;
    private double lastS = Double.NaN;

    CanTimeline(Path file, @Nullable String bus, long zeroUnixNanos, Events events) {
        this.events = events;
        this.zeroUnixNanos = zeroUnixNanos;
        clockOffsetS = events.stampOffsetS(0);
        try (CandumpReader probe = new CandumpReader(file, bus, frame -> true)) {
            CandumpLine first = probe.next();
            if (first == null) {
                throw new InputException(file, "", "there is no frame", "Record the bus with candump -L");
            }
            if (Math.abs(secondsOf(first) - clockOffsetS) > MAX_GAP_S) {
                throw new InputException(
                        file,
                        "",
                        "the first frame is " + Math.round(secondsOf(first)) + " s from the first epoch of gnss.sbf",
                        "Stamp the log in Unix UTC seconds, from the same drive");
            }
        }
        reader = new CandumpReader(file, bus, frame -> true);
    }

    /** The next frame, or null after the last. */
    @Nullable
    Due next() {
        CandumpLine line = reader.next();
        if (line == null) {
            return null;
        }
        double stampS = secondsOf(line);
        double gapS = stampS - clockOffsetS - lastS;
        double knownOffsetS = events.stampOffsetS(lastS + STEP_WINDOW_S);
        if (Math.abs(stampS - knownOffsetS - lastS) < Math.abs(gapS)) {
            clockOffsetS = knownOffsetS;
        } else if (gapS < -MAX_DISORDER_S || gapS > MAX_GAP_S) {
            clockOffsetS += gapS;
        }
        lastS = stampS - clockOffsetS;
        return new Due(lastS, line.frame());
    }

    @Override
    public void close() {
        reader.close();
    }

    private double secondsOf(CandumpLine line) {
        return (line.unixNanos() - zeroUnixNanos) / 1e9;
    }
}
