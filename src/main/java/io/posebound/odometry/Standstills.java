package io.posebound.odometry;

import java.util.ArrayDeque;
import java.util.List;

/** Learns the gyro's bias from the middle of stops, where the true yaw rate is zero. */
public final class Standstills {
    /** A longer stop is read in pieces, since the bias wanders. */
    private static final double LONGEST_READING_S = 40;

    private static final int MOST_READINGS = 4;

    /** How far the bias may wander in a minute. The bound grows with the root of the time. */
    private static final double WANDER_IN_A_MINUTE_RAD_S = Math.toRadians(0.01);

    /** What the gyro added up to during a standstill. */
    public record Reading(double startS, double endS, double turnRad, double turnVarianceRad2) {
        double meanRadS() {
            return turnRad / (endS - startS);
        }

        double errorRadS(double nowS, OdometryErrors model, double sigmas) {
            // Without noise to dither it, a coarse reading is off by up to half a step for the whole stop.
            return sigmas * Math.sqrt(turnVarianceRad2) / (endS - startS)
                    + model.resolution().yawRateRadS() / 2
                    + wanderRadS(Math.max(nowS - startS, endS - nowS));
        }
    }

    private final ArrayDeque<Reading> readings = new ArrayDeque<>();

    /** Bound on the change of the bias over a time. */
    public static double wanderRadS(double seconds) {
        return WANDER_IN_A_MINUTE_RAD_S * Math.sqrt(seconds / 60);
    }

    /** Adds a step during which the vehicle stood still. */
    public void add(MotionStep step) {
        Reading reading = new Reading(
                step.startS(), step.endS(), step.turnRad(), step.errors().turnVarianceRad2());
        Reading last = readings.peekLast();
        if (last != null && last.endS == step.startS() && last.endS - last.startS < LONGEST_READING_S) {
            readings.removeLast();
            reading = new Reading(
                    last.startS,
                    reading.endS,
                    last.turnRad + reading.turnRad,
                    last.turnVarianceRad2 + reading.turnVarianceRad2);
        }
        readings.addLast(reading);
        if (readings.size() > MOST_READINGS) {
            readings.removeFirst();
        }
    }

    public List<Reading> readings() {
        return List.copyOf(readings);
    }

    /**
     * The stated bounds, narrowed by the one reading that says most now. Which one that is does not depend on the
     * values read, so the result fails only when that reading's noise exceeds {@code sigmas}.
     */
    public static Calibration narrow(
            Calibration stated, List<Reading> readings, double nowS, OdometryErrors model, double sigmas) {
        Calibration best = stated;
        double bestErrorRadS = Double.POSITIVE_INFINITY;
        for (Reading reading : readings) {
            double errorRadS = reading.errorRadS(nowS, model, sigmas);
            double lo = Math.max(stated.biasLoRadS(), reading.meanRadS() - errorRadS);
            double hi = Math.min(stated.biasHiRadS(), reading.meanRadS() + errorRadS);
            if (errorRadS < bestErrorRadS && lo <= hi) {
                bestErrorRadS = errorRadS;
                best = new Calibration(lo, (lo + hi) / 2, hi, stated.scaleLo(), stated.scale(), stated.scaleHi());
            }
        }
        return best;
    }
}
