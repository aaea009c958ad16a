package io.posebound.gnss;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;

/**
 * Orbit and clock of a GLONASS satellite: its state vector, integrated in the turning frame under central gravity, J2
 * and the broadcast pull of Moon and Sun. Orekit's own propagator for this needs Earth orientation files.
 */
final class GlonassOrbit implements Orbit, OrdinaryDifferentialEquation {
    private static final double MU_M3_PER_S2 = 3.9860044e14;
    private static final double J2 = 1.0826257e-3;
    private static final double EARTH_RADIUS_M = 6_378_136;
    private static final double SPIN_RAD_PER_S = 7.292115e-5;
    private static final double STEP_S = 60;

    private final ClassicalRungeKuttaIntegrator integrator = new ClassicalRungeKuttaIntegrator(STEP_S);
    private final GlonassEphemeris ephemeris;

    /** The state at a whole number of steps from the reference: most epochs then cost a single step. */
    private double[] node = new double[0];

    private int nodeSteps = Integer.MIN_VALUE;

    GlonassOrbit(GlonassEphemeris ephemeris) {
        this.ephemeris = ephemeris;
    }

    @Override
    public SatelliteState at(GpsTime time) {
        double ageS = time.secondsSince(ephemeris.reference());
        int steps = (int) (ageS / STEP_S);
        if (steps != nodeSteps) {
            node = afterSteps(steps);
            nodeSteps = steps;
        }
        double[] state = integrator.singleStep(this, steps * STEP_S, node, ageS);
        // The broadcast clock of GLONASS already holds the relativistic term.
        return new SatelliteState(
                new Vec3(state[0], state[1], state[2]),
                new Vec3(state[3], state[4], state[5]),
                ephemeris.clock().biasS(time),
                ephemeris.clock().drift(time));
    }

    private double[] afterSteps(int steps) {
        Vec3 position = ephemeris.positionM();
        Vec3 velocity = ephemeris.velocityMps();
        double[] state = {position.x(), position.y(), position.z(), velocity.x(), velocity.y(), velocity.z()};
        for (int step = 0; step < Math.abs(steps); step++) {
            state = integrator.singleStep(this, 0, state, Math.copySign(STEP_S, steps));
        }
        return state;
    }

    @Override
    public int getDimension() {
        return 6;
    }

    @Override
    public double[] computeDerivatives(double timeS, double[] state) {
        double radius2 = state[0] * state[0] + state[1] * state[1] + state[2] * state[2];
        double central = -MU_M3_PER_S2 / (radius2 * Math.sqrt(radius2));
        double oblate = 1.5 * J2 * central * EARTH_RADIUS_M * EARTH_RADIUS_M / radius2;
        double gravity = central + oblate * (1 - 5 * state[2] * state[2] / radius2);
        double equatorial = gravity + SPIN_RAD_PER_S * SPIN_RAD_PER_S;
        Vec3 pull = ephemeris.lunisolarMps2();
        return new double[] {
            state[3],
            state[4],
            state[5],
            equatorial * state[0] + 2 * SPIN_RAD_PER_S * state[4] + pull.x(),
            equatorial * state[1] - 2 * SPIN_RAD_PER_S * state[3] + pull.y(),
            (gravity + 2 * oblate) * state[2] + pull.z()
        };
    }
}
