package io.posebound.odometry;

/**
 * Notices wheels that spin or lock, by a step of speed that no vehicle can make, and bounds the error of the speed
 * until they grip again. Slip that sets in gently is not seen here.
 */
final class WheelSlip {
    /** A wheel's speed jumps by up to this on a bump. */
    private static final double BUMP_MPS = 1;

    /** Without a step back, the wheels are taken to have gripped again gradually within this time. */
    private static final double LONGEST_S = 8;

    private final double accelerationMps2;
    private double stepMps;
    private double fromS = Double.NEGATIVE_INFINITY;
    private double untilS = Double.NEGATIVE_INFINITY;
    private double watchedS = Double.NEGATIVE_INFINITY;

    WheelSlip(OdometryErrors model) {
        accelerationMps2 = model.accelerationMps2();
    }

    /** Looks at two samples in a row. Those that it has seen before change nothing. */
    void watch(MotionSample from, MotionSample to) {
        double changeMps = Math.abs(to.speedMps()) - Math.abs(from.speedMps());
        double apartS = to.timeS() - from.timeS() + from.speedAgeS();
        if (to.timeS() > watchedS && Math.abs(changeMps) > accelerationMps2 * apartS + BUMP_MPS) {
            if (to.timeS() < untilS && changeMps * stepMps < 0) {
                untilS = to.timeS();
            } else {
                stepMps = changeMps + (to.timeS() < untilS ? stepMps : 0);
                fromS = to.timeS() < untilS ? fromS : from.timeS();
                untilS = to.timeS() + LONGEST_S;
            }
        }
        watchedS = Math.max(watchedS, to.timeS());
    }

    /** Bounds the error of the speed at a time, with room for the slip to double. */
    double boundMps(double timeS) {
        return timeS >= fromS && timeS <= untilS ? 2 * Math.abs(stepMps) : 0;
    }
}
