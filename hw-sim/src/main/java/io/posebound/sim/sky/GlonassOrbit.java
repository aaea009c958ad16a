package io.posebound.sim.sky;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;

/**
 * GLONASS broadcasts a state in the Earth-fixed frame, to be integrated under gravity with its J2 term.
 *
 * @param velocityKmS holds floats, as the block does
 * @param channel the frequency number, -7 to 6
 */
record GlonassOrbit(GpsTime toe, Vec3 positionKm, Vec3 velocityKmS, float clockBiasS, float secondDelayS, int channel)
        implements Orbit {
    private static final int ISSUE_S = 1800;
    private static final double MU_KM3_S2 = 398_600.4418;
    private static final double J2 = 1.08262575e-3;
    private static final double EARTH_RADIUS_KM = 6378.136;
    private static final double EARTH_RATE_RAD_S = 7.292115e-5;
    private static final double MAX_STEP_S = 60;
    private static final int MOSCOW_LEAD_MIN = 180;

    private record State(Vec3 position, Vec3 velocity) {
        State plus(State rate, double seconds) {
            return new State(position.plus(rate.position.times(seconds)), velocity.plus(rate.velocity.times(seconds)));
        }
    }

    /** The orbit that sets out along a Keplerian one, referred to a quarter past or to the hour, UTC. */
    static GlonassOrbit along(KeplerOrbit guide, GpsTime near, int channel) {
        double halfHourS = Math.floor(near.towS() / ISSUE_S) * ISSUE_S;
        GpsTime toe = GpsTime.of(near.week(), halfHourS + ISSUE_S / 2.0 + near.tabulatedLeapSeconds());
        Vec3 velocity = guide.positionM(toe.plusSeconds(0.5)).minus(guide.positionM(toe.plusSeconds(-0.5)));
        return new GlonassOrbit(
                toe,
                guide.positionM(toe).times(1e-3),
                floats(velocity.times(1e-3)),
                guide.clockBiasS(),
                guide.groupDelayS() / 2,
                channel);
    }

    @Override
    public Vec3 positionM(GpsTime time) {
        return after(time.secondsSince(toe)).position.times(1e3);
    }

    @Override
    public double clockS(GpsTime time) {
        return clockBiasS;
    }

    @Override
    public GpsTime expiry() {
        return toe.plusSeconds(ISSUE_S / 2.0);
    }

    @Override
    public Orbit successor() {
        State state = after(ISSUE_S);
        return new GlonassOrbit(
                toe.plusSeconds(ISSUE_S), state.position, floats(state.velocity), clockBiasS, secondDelayS, channel);
    }

    @Override
    public double delayS(Signal second) {
        return secondDelayS;
    }

    @Override
    public byte[] block(int svid, GpsTime tag) {
        int towS = (int) toe.towS();
        SbfBlock block = new SbfBlock(SbfBlock.GLO_NAV, 1, tag).u1(svid, channel + 8);
        block.f8(positionKm.x(), positionKm.y(), positionKm.z());
        block.f4((float) velocityKmS.x(), (float) velocityKmS.y(), (float) velocityKmS.z());
        block.f4(0, 0, 0, 0, -clockBiasS, secondDelayS); // no lunisolar pull or frequency offset; tau is minus the bias
        block.u4(towS).u2(toe.week() % 1024).u1(ISSUE_S / 60, 1, 0, 0);
        return block.u2((towS / 60 + MOSCOW_LEAD_MIN) % 1440)
                .u1(1, 3, 0, 0)
                .u2(1, 250)
                .u1(1)
                .bytes();
    }

    /** Classical Runge-Kutta. */
    private State after(double seconds) {
        int steps = 1 + (int) (Math.abs(seconds) / MAX_STEP_S);
        double h = seconds / steps;
        State state = new State(positionKm, velocityKmS);
        for (int step = 0; step < steps; step++) {
            State k1 = rate(state);
            State k2 = rate(state.plus(k1, h / 2));
            State k3 = rate(state.plus(k2, h / 2));
            State k4 = rate(state.plus(k3, h));
            state = state.plus(k1, h / 6).plus(k2, h / 3).plus(k3, h / 3).plus(k4, h / 6);
        }
        return state;
    }

    private static State rate(State state) {
        Vec3 p = state.position;
        Vec3 v = state.velocity;
        double squared = p.dot(p);
        double central = MU_KM3_S2 / (squared * Math.sqrt(squared));
        double oblate = 1.5 * J2 * central * EARTH_RADIUS_KM * EARTH_RADIUS_KM / squared;
        double pull = -central - oblate * (1 - 5 * p.z() * p.z() / squared);
        double w = EARTH_RATE_RAD_S;
        return new State(
                v,
                new Vec3(
                        (pull + w * w) * p.x() + 2 * w * v.y(),
                        (pull + w * w) * p.y() - 2 * w * v.x(),
                        (pull - 2 * oblate) * p.z()));
    }

    private static Vec3 floats(Vec3 value) {
        return new Vec3((float) value.x(), (float) value.y(), (float) value.z());
    }
}
