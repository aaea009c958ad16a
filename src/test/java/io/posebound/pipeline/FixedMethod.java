package io.posebound.pipeline;

import io.posebound.estimation.Estimate;
import io.posebound.estimation.Evidence;
import io.posebound.estimation.Stages;
import io.posebound.estimation.TimedEpoch;
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.MotionSample;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stages that find the same small box at the time of their latest sample, and note what they were asked. */
final class FixedMethod {
    static final Calibration LEARNT = new Calibration(0, 1e-4, 2e-4, 0, 0, 0);

    final List<Calibration> hints = new CopyOnWriteArrayList<>();
    final List<Double> solvedAtS = new CopyOnWriteArrayList<>();
    volatile Runnable duringSolve = () -> {};

    Model model(TestVehicle vehicle) {
        var settings = vehicle.configuration.settings(vehicle.signals.resolution());
        return new Model(settings, null, Calibration.stated(settings.vehicle()), this::stages);
    }

    private Stages<TimedEpoch, Double> stages(Calibration hint) {
        hints.add(hint);
        Stages.HorizonManager<TimedEpoch, Double> horizon = new Stages.HorizonManager<>() {
            private Double latestS;

            @Override
            public void addFix(TimedEpoch fix) {}

            @Override
            public void addSample(MotionSample sample) {
                latestS = sample.timeS();
            }

            @Override
            public Double snapshot() {
                return latestS;
            }
        };
        return new Stages<>(epoch -> epoch, horizon, (timeS, budget) -> found(timeS));
    }

    private Estimate found(double timeS) {
        solvedAtS.add(timeS);
        duringSolve.run();
        List<Box> boxes = List.of(Box.of(-1, 1, -1, 1, -1, 1, -0.01, 0.01));
        LocalFrame frame = new LocalFrame(new Geodetic(48, 2, 100));
        Evidence evidence = new Evidence(timeS, 5, List.of(), 1);
        return new Estimate.Found(timeS, frame, boxes, new Vec3(0, 0, 0), 0, LEARNT, 1e-4, false, "", evidence);
    }
}
