package io.posebound.pipeline;

import io.posebound.odometry.MotionSample;
import io.posebound.odometry.can.CanFrame;
import io.posebound.odometry.can.MotionDecoder;
import io.posebound.odometry.can.MotionSignals;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** From stamped frames to motion samples. One thread drives it; any may read its findings. */
final class CanStage {
    private static final double DIAGNOSIS_PERIOD_S = 0.2;

    final AtomicLong samples = new AtomicLong();

    private final @Nullable MotionDecoder decoder;
    private final Bursts bursts;
    private final List<MotionSample> decoded = new ArrayList<>();
    private double diagnosedS = Double.NEGATIVE_INFINITY;
    private volatile String problem = "";
    private volatile String advice = "";

    CanStage(MotionSignals signals, Consumer<MotionSample> out) {
        decoder = signals.isEmpty() ? null : new MotionDecoder(signals);
        bursts = new Bursts(sample -> {
            samples.incrementAndGet();
            out.accept(sample);
        });
    }

    /** Takes the frames that share a stamp, or no frames to tell the time. */
    void accept(List<CanFrame> frames, double timeS) {
        if (decoder == null) {
            return;
        }
        decoded.clear();
        for (CanFrame frame : frames) {
            MotionSample sample = decoder.accept(timeS, frame);
            if (sample != null) {
                decoded.add(sample);
            }
        }
        bursts.add(decoded, timeS);
        if (timeS - diagnosedS >= DIAGNOSIS_PERIOD_S) {
            diagnosedS = timeS;
            problem = decoder.problem(timeS).orElse("");
            advice = decoder.directionProblem(timeS).orElse("");
        }
    }

    /** Which signal is missing or stuck, so that there are no samples; empty when none is. */
    String problem() {
        return problem;
    }

    /** What makes the samples worse than they could be; empty when nothing does. */
    String advice() {
        return advice;
    }

    long rejectedFrames() {
        return decoder == null ? 0 : decoder.rejectedFrames();
    }

    long untimedSamples() {
        return bursts.dropped();
    }
}
