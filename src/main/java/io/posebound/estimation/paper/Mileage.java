package io.posebound.estimation.paper;

import io.posebound.estimation.Settings;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.OdometryErrors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A counter that runs at least as fast as the vehicle. The horizon manager feeds it and the solver reads it, perhaps on
 * another thread, through an immutable list of its latest readings.
 */
final class Mileage {
    private static final double MARK_PERIOD_S = 0.05;
    private static final int MOST_MARKS = 64;

    /** More than any distance for which a prior is kept. */
    private static final double LEAP_M = 1e5;

    private final Settings settings;
    private volatile List<Mark> marks = List.of();
    private @Nullable MotionSample last;
    private double counterM;

    private record Mark(double timeS, double counterM, double fastestMps) {}

    Mileage(Settings settings) {
        this.settings = settings;
    }

    void add(MotionSample sample) {
        if (last != null) {
            double dt = sample.timeS() - last.timeS();
            counterM += distanceM(Math.max(fastestMps(last), fastestMps(sample)), dt);
        }
        last = sample;
        List<Mark> old = marks;
        if (old.isEmpty() || sample.timeS() - old.get(old.size() - 1).timeS >= MARK_PERIOD_S) {
            List<Mark> next = new ArrayList<>(old.subList(old.size() < MOST_MARKS ? 0 : 1, old.size()));
            next.add(new Mark(sample.timeS(), counterM, fastestMps(sample)));
            marks = List.copyOf(next);
        }
    }

    /** Cuts the tie with the past, as if the vehicle could have gone anywhere. */
    void leap() {
        counterM += LEAP_M;
    }

    /** A reading from no later than the given time; minus infinity if there is none. */
    double beforeM(double timeS) {
        double readingM = Double.NEGATIVE_INFINITY;
        for (Mark mark : marks) {
            readingM = mark.timeS <= timeS ? mark.counterM : readingM;
        }
        return readingM;
    }

    /** A reading from no earlier than the given time, or the most that the vehicle could add by then. */
    double afterM(double timeS) {
        double readingM = Double.POSITIVE_INFINITY;
        for (Mark mark : marks) {
            if (mark.timeS >= timeS) {
                return mark.counterM;
            }
            readingM = mark.counterM + distanceM(mark.fastestMps, timeS - mark.timeS);
        }
        return readingM;
    }

    private double distanceM(double speedMps, double dt) {
        return dt * (speedMps + settings.odometry().accelerationMps2() * dt / 2);
    }

    /** Six standard deviations on every single reading leave the noise no share of the risk worth counting. */
    private double fastestMps(MotionSample sample) {
        OdometryErrors errors = settings.odometry();
        double readingErrorMps = Math.max(errors.speedThresholdMps(), 6 * errors.speedNoiseMps())
                + errors.resolution().speedMps()
                + errors.accelerationMps2() * sample.speedAgeS();
        return (Math.abs(sample.speedMps()) + readingErrorMps)
                * (1 + settings.vehicle().speedScaleError());
    }
}
