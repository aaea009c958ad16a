package io.posebound.calibration.match;

import io.posebound.calibration.fit.Trace;
import io.posebound.calibration.sky.Leg;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A time of motion between two standstills, in which the vehicle cannot change its direction. */
public record Run(double fromS, double toS, Direction direction) {
    private static final double STANDING_MPS = 0.25;
    private static final double LEAST_S = 1;

    /** Nobody backs up this fast, or this far, on an ordinary drive. */
    private static final double SURELY_FORWARD_MPS = 7;

    private static final double SURELY_FORWARD_M = 100;
    private static final double WORST_SIGMA_RAD = 0.25;

    /** A gyro's heading is trusted across so much time. */
    private static final double LONGEST_BRIDGE_S = 90;

    private static final double EDGE_S = 10;

    /** Which way the vehicle went. */
    public enum Direction {
        FORWARD,
        REVERSE,
        UNKNOWN
    }

    /** The runs of a drive. In reverse, the satellites' course turns by half a circle against the gyro's heading. */
    public static List<Run> allOf(List<Leg> legs, Trace speedMps, Trace yawRateRadS) {
        List<Run> runs = split(speedMps.map((timeS, value) -> Math.abs(value)));
        List<Run> forward =
                runs.stream().filter(run -> run.direction == Direction.FORWARD).toList();
        return runs.stream()
                .map(run -> run.direction == Direction.FORWARD
                        ? run
                        : forward.stream()
                                .min(Comparator.comparingDouble(run::apartS))
                                .filter(nearest -> run.apartS(nearest) < LONGEST_BRIDGE_S)
                                .map(nearest -> run.comparedWith(nearest, legs, yawRateRadS))
                                .orElse(run))
                .toList();
    }

    private static List<Run> split(Trace speedMps) {
        List<Run> runs = new ArrayList<>();
        for (int from = 0, to = 0; from < speedMps.size(); from = ++to) {
            double topMps = 0;
            for (; to < speedMps.size() && speedMps.value(to) > STANDING_MPS; to++) {
                topMps = Math.max(topMps, speedMps.value(to));
            }
            double fromS = speedMps.timeS(from);
            double toS = speedMps.timeS(Math.max(from, to - 1));
            boolean sure =
                    topMps > SURELY_FORWARD_MPS || speedMps.integral(toS) - speedMps.integral(fromS) > SURELY_FORWARD_M;
            if (toS - fromS >= LEAST_S) {
                runs.add(new Run(fromS, toS, sure ? Direction.FORWARD : Direction.UNKNOWN));
            }
        }
        return runs;
    }

    public boolean holds(double timeS) {
        return timeS >= fromS && timeS <= toS;
    }

    private double apartS(Run other) {
        return Math.max(other.fromS - toS, fromS - other.toS);
    }

    private Run comparedWith(Run forward, List<Leg> legs, Trace yawRateRadS) {
        Run edge = forward.fromS > toS
                ? new Run(forward.fromS, Math.min(forward.toS, forward.fromS + 2 * EDGE_S), forward.direction)
                : new Run(Math.max(forward.fromS, forward.toS - 2 * EDGE_S), forward.toS, forward.direction);
        double cosine =
                Math.cos(courseLessHeadingRad(legs, yawRateRadS) - edge.courseLessHeadingRad(legs, yawRateRadS));
        return Math.abs(cosine) > 0.7 ? new Run(fromS, toS, cosine > 0 ? Direction.FORWARD : Direction.REVERSE) : this;
    }

    /** NaN if the legs are too few or too noisy. */
    private double courseLessHeadingRad(List<Leg> legs, Trace yawRateRadS) {
        double along = 0;
        double across = 0;
        double variance = 0;
        for (Leg leg : legs) {
            if (holds(leg.timeS())) {
                double angle = leg.courseRad() - yawRateRadS.integral(leg.timeS());
                double weight = 1 / Math.pow(Math.max(0.1, leg.sigmaMps()), 2);
                along += weight * leg.speedMps() * Math.cos(angle);
                across += weight * leg.speedMps() * Math.sin(angle);
                variance += weight;
            }
        }
        return Math.sqrt(variance) < WORST_SIGMA_RAD * Math.hypot(along, across)
                ? Math.atan2(across, along)
                : Double.NaN;
    }
}
