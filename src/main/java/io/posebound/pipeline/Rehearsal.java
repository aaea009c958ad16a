package io.posebound.pipeline;

import io.posebound.estimation.Estimate;
import io.posebound.estimation.Evidence;
import io.posebound.estimation.Predictor;
import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.map.RoadMap;
import io.posebound.odometry.MotionSample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Takes a predictor of its own through a made-up second. The JVM then has loaded and compiled that code before the live
 * predictor needs it, which would otherwise miss several beats at its first domain.
 */
public final class Rehearsal {
    private static final int POSES = 50;
    private static final int SIDE = 8;

    private Rehearsal() {}

    /** The records are false, and {@code discard} must not send them. */
    public static void run(Model model, Consumer<PoseRecord> discard) {
        Predictor predictor = new Predictor(model.settings(), model.map());
        for (int i = 0; i < POSES; i++) {
            double timeS = (double) i / POSES;
            predictor.addSample(new MotionSample(timeS, 1, 0.01, 0, true));
            if (i == 0) {
                predictor.accept(estimate(model));
            }
            discard.accept(new PoseRecord(i, new GpsTime(0).plusSeconds(timeS), 0, predictor.poseAt(timeS, 0.05)));
        }
    }

    /** Boxes of a metre, about a corner of the map. */
    private static Estimate estimate(Model model) {
        RoadMap map = model.map();
        Vec3 point = map == null ? new Vec3(0, 0, 0) : new Vec3(map.east(0, 0), map.north(0, 0), map.up(0, 0));
        List<Box> boxes = new ArrayList<>();
        for (int i = -SIDE / 2; i < SIDE / 2; i++) {
            for (int j = -SIDE / 2; j < SIDE / 2; j++) {
                double eastM = point.x() + i;
                double northM = point.y() + j;
                boxes.add(Box.of(eastM, eastM + 1, northM, northM + 1, point.z() - 1, point.z() + 1, 0, 0.1));
            }
        }
        LocalFrame frame = map == null ? new LocalFrame(new Geodetic(0, 0, 0)) : map.frame();
        Evidence evidence = new Evidence(0, 0, List.of(), 1);
        return new Estimate.Found(
                0, frame, boxes, point, 0, model.hint(), model.settings().risk(), map != null, "", evidence);
    }
}
