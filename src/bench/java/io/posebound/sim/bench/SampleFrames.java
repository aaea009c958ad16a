package io.posebound.sim.bench;

import io.posebound.odometry.can.CanFrame;
import io.posebound.odometry.can.MotionDecoder;
import io.posebound.odometry.can.MotionSignals;
import io.posebound.sim.scenario.Events;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The frames of a drive that complete an odometry sample.
 *
 * @param dueS when a {@link Player} writes each, on the clock that it shows to its observer
 * @param linePrefix how their SLCAN lines start
 * @param allFrames how many frames of any kind the drive has
 */
public record SampleFrames(List<Double> dueS, String linePrefix, long allFrames) {
    public static SampleFrames of(Path drive, MotionSignals signals, Events events) throws IOException {
        MotionDecoder decoder = new MotionDecoder(signals);
        List<Double> dueS = new ArrayList<>();
        String prefix = "";
        long allFrames = 0;
        try (Pieces pieces = Pieces.of(drive);
                CanTimeline frames = new CanTimeline(drive.resolve("can.log"), null, pieces.zeroUnixNanos(), events)) {
            for (CanTimeline.Due due = frames.next(); due != null; due = frames.next()) {
                allFrames++;
                CanFrame frame = due.frame();
                if (decoder.accept(due.timeS(), frame) != null) {
                    dueS.add(due.timeS());
                    prefix = String.format(Locale.ROOT, frame.extended() ? "T%08X" : "t%03X", frame.id());
                }
            }
        }
        return new SampleFrames(List.copyOf(dueS), prefix, allFrames);
    }
}
