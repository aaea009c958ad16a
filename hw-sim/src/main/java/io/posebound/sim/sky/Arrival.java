package io.posebound.sim.sky;

import io.posebound.geo.Vec3;

/**
 * How a signal reaches the antenna.
 *
 * @param direction east, north and up: the one along which the antenna's motion shows in the Doppler
 * @param detourM how much longer than the straight way, for code and phase alike
 * @param lossDb how much weaker than in the open
 * @param way 0 for the straight way, and another number for each detour
 */
public record Arrival(Vec3 direction, double detourM, Echo echo, double lossDb, long way) {
    /**
     * What further copies of a signal do to its tracking.
     *
     * @param firstM the error of the first signal's code, which may be negative; {@code secondM} likewise
     * @param strength of the copies against the signal, below 1
     * @param lagM how far they lag, which sets the error of the phase
     */
    public record Echo(double firstM, double secondM, double strength, double lagM) {
        public static final Echo NONE = new Echo(0, 0, 0, 0);

        /** The angle of the sum of two phasors: less than a quarter of a cycle. */
        public double phaseErrorCycles(double wavelengthM) {
            double lagRad = 2 * Math.PI * lagM / wavelengthM;
            return Math.atan2(strength * Math.sin(lagRad), 1 + strength * Math.cos(lagRad)) / (2 * Math.PI);
        }
    }

    public static Arrival straight(Vec3 direction) {
        return new Arrival(direction, 0, Echo.NONE, 0, 0);
    }
}
