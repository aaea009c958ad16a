package io.posebound.odometry.can;

/**
 * Finds a stuck yaw rate that is too coarse or too smooth for {@link StuckDetector}. Left and right wheels differ by
 * {@code yaw rate * track}, so that difference cannot change much while the yaw rate keeps one value.
 */
final class TurnWitness {
    /** With coarser wheel speeds, one step would look like a turn. */
    static final double MAX_STEP_MPS = 0.05;

    /** Wheel speeds are averaged for this long, which takes out bumps. */
    private static final double BLOCK_S = 0.3;

    /** About 6 deg/s on a track of 1.5 m. */
    private static final double MAX_CHANGE_MPS = 0.15;

    /** Tyres differ in radius, so a change of speed alone moves the difference by up to this share of it. */
    private static final double TYRE_MISMATCH = 0.02;

    private double heldYawRate = Double.NaN;
    private double blockStartS;
    private double differenceSum;
    private double speedSum;
    private int count;
    private double firstDifferenceMps;
    private double firstSpeedMps;

    /** Takes the readings of one instant, and says whether the wheels contradict the yaw rate. */
    boolean contradicts(double timeS, double yawRate, double oneWheelMps, double otherWheelMps) {
        if (yawRate != heldYawRate) {
            heldYawRate = yawRate;
            firstDifferenceMps = Double.NaN;
            startBlock(timeS);
        }
        differenceSum += oneWheelMps - otherWheelMps;
        speedSum += (oneWheelMps + otherWheelMps) / 2;
        count++;
        if (timeS - blockStartS < BLOCK_S) {
            return false;
        }
        // Magnitudes, because unsigned wheel speeds swap the sign of their difference in reverse.
        double differenceMps = Math.abs(differenceSum / count);
        double speedMps = speedSum / count;
        startBlock(timeS);
        if (Double.isNaN(firstDifferenceMps)) {
            firstDifferenceMps = differenceMps;
            firstSpeedMps = speedMps;
        }
        return Math.abs(differenceMps - firstDifferenceMps)
                > MAX_CHANGE_MPS + TYRE_MISMATCH * Math.abs(speedMps - firstSpeedMps);
    }

    private void startBlock(double timeS) {
        blockStartS = timeS;
        differenceSum = 0;
        speedSum = 0;
        count = 0;
    }
}
