package io.posebound.calibration.match;

import io.posebound.calibration.fit.Trace;
import io.posebound.calibration.sky.Leg;
import java.util.ArrayList;
import java.util.List;

/** The satellites' course, unwrapped along stretches of steady driving. */
public final class Courses {
    private static final double LEAST_SPEED_MPS = 1.5;

    /** A gyro's errors add up, so each stretch starts from a heading of its own. */
    private static final double LONGEST_STRETCH_S = 45;

    /** In deep streets, the satellites are often lost for a whole turn. */
    private static final double LONGEST_GAP_S = 20;

    private static final double WORST_SIGMA_RAD = 0.35;
    private static final double MODEL_SIGMA_RAD = Math.toRadians(0.1);
    private static final double SHARPEST_STEP_RAD = 2;
    private static final double TURN_S = 1.9;

    /** One course, counter-clockwise, and the bus's speed then. */
    public record Point(Leg leg, int stretch, double courseRad, double sigmaRad, double speedMps) {}

    /** A mean rate of turn, with the standard deviation of the angle that it rests on. */
    public record Turn(double timeS, double halfS, double rateRadS, double sigmaRad) {}

    private final List<Point> points = new ArrayList<>();
    private final Trace speedMps;

    /** Leaves out the legs whose speed contradicts the bus, since their course is wrong too. */
    public Courses(List<Leg> legs, Trace speedMps) {
        this.speedMps = speedMps.map((timeS, value) -> Math.abs(value));
        Point last = null;
        double startS = 0;
        for (Leg leg : Legs.within(legs, speedMps)) {
            double speed = this.speedMps.mean(leg.timeS(), leg.halfS());
            double sigmaRad = Math.hypot(leg.sigmaMps() / speed, MODEL_SIGMA_RAD);
            if (speed < LEAST_SPEED_MPS) {
                startS = Double.NEGATIVE_INFINITY;
            } else if (sigmaRad < WORST_SIGMA_RAD
                    && Math.abs(leg.speedMps() - speed) < 4 * leg.sigmaMps() + 0.3 + 0.1 * speed) {
                double stepRad = last == null ? 0 : Math.IEEEremainder(leg.courseRad() - last.courseRad(), 2 * Math.PI);
                boolean fresh = last == null
                        || leg.timeS() - last.leg().timeS() > LONGEST_GAP_S
                        || leg.timeS() - startS > LONGEST_STRETCH_S
                        || Math.abs(stepRad) > SHARPEST_STEP_RAD;
                startS = fresh ? leg.timeS() : startS;
                last = last == null
                        ? new Point(leg, 0, leg.courseRad(), sigmaRad, speed)
                        : new Point(leg, last.stretch() + (fresh ? 1 : 0), last.courseRad() + stepRad, sigmaRad, speed);
                points.add(last);
            }
        }
    }

    public List<Point> points() {
        return points;
    }

    /** Without its sign. */
    Trace speedMps() {
        return speedMps;
    }

    /** The rates of turn, each over about two seconds. */
    public List<Turn> turns() {
        List<Turn> turns = new ArrayList<>();
        for (int from = 0, to = 0; to < points.size(); to++) {
            Point a = points.get(from);
            Point b = points.get(to);
            double spanS = b.leg().timeS() - a.leg().timeS();
            if (a.stretch() != b.stretch()) {
                from = to;
            } else if (spanS >= TURN_S) {
                turns.add(new Turn(
                        a.leg().timeS() + spanS / 2,
                        spanS / 2,
                        (b.courseRad() - a.courseRad()) / spanS,
                        Math.hypot(a.sigmaRad(), b.sigmaRad())));
                from++;
            }
        }
        return turns;
    }

    /** Tells how much a signal follows the rate of turn, or its magnitude. */
    double correlation(Trace signal, boolean magnitude) {
        Correlation correlation = new Correlation();
        for (Turn turn : turns()) {
            correlation.add(
                    signal.mean(turn.timeS(), turn.halfS()),
                    magnitude ? Math.abs(turn.rateRadS()) : turn.rateRadS(),
                    1 / (0.02 + turn.sigmaRad()));
        }
        return correlation.value();
    }
}
