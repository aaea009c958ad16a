package io.posebound.sim.sky;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.sim.scenario.Scenario.Gnss;

/**
 * The Keplerian model that all but GLONASS share (IS-GPS-200, table 20-IV). Angles are in semicircles, and
 * values that SBF carries as floats are floats here, so that the block states the orbit exactly.
 *
 * @param toe the reference time of orbit and clock, on the GPS scale
 * @param node the longitude of the ascending node at the start of the system's week
 */
record KeplerOrbit(
        Gnss system,
        GpsTime toe,
        double sqrtA,
        double eccentricity,
        double inclination,
        double node,
        double perigee,
        double meanAnomaly,
        float clockBiasS,
        float clockDrift,
        float groupDelayS)
        implements Orbit {
    static final int ISSUE_S = 3600;

    private static final int BEIDOU_LAG_S = 14;
    private static final int BEIDOU_FIRST_WEEK = 1356;

    // Perturbations of a usual size, the same for all satellites.
    static final float DELTA_N = 1.4e-9f;
    static final float NODE_RATE = -2.5e-9f;
    static final float INCLINATION_RATE = 1e-10f;
    static final float CUC = -2e-6f;
    static final float CUS = 7e-6f;
    static final float CRC = 230;
    static final float CRS = -40;
    static final float CIC = 6e-8f;
    static final float CIS = -9e-8f;

    /** The whole hour of the system's own time that is nearest. */
    static GpsTime referenceTime(Gnss system, GpsTime near) {
        double hourS = Math.rint(near.towS() / ISSUE_S) * ISSUE_S;
        return GpsTime.of(near.week(), hourS + (system == Gnss.BEIDOU ? BEIDOU_LAG_S : 0));
    }

    @Override
    public Vec3 positionM(GpsTime time) {
        double t = time.secondsSince(toe);
        double anomaly = eccentricAnomalyRad(t);
        double latitude = Math.PI * perigee
                + Math.atan2(
                        Math.sqrt(1 - eccentricity * eccentricity) * Math.sin(anomaly),
                        Math.cos(anomaly) - eccentricity);
        double sin2 = Math.sin(2 * latitude);
        double cos2 = Math.cos(2 * latitude);
        double u = latitude + CUS * sin2 + CUC * cos2;
        double r = sqrtA * sqrtA * (1 - eccentricity * Math.cos(anomaly)) + CRS * sin2 + CRC * cos2;
        double i = Math.PI * (inclination + INCLINATION_RATE * t) + CIS * sin2 + CIC * cos2;
        double longitude = Math.PI * (node + NODE_RATE * t)
                - earthRateRadS() * (t + systemToe().towS());
        double x = r * Math.cos(u);
        double y = r * Math.sin(u);
        return new Vec3(
                x * Math.cos(longitude) - y * Math.cos(i) * Math.sin(longitude),
                x * Math.sin(longitude) + y * Math.cos(i) * Math.cos(longitude),
                y * Math.sin(i));
    }

    @Override
    public double clockS(GpsTime time) {
        double t = time.secondsSince(toe);
        double relativityS = -2
                * Math.sqrt(mu())
                * eccentricity
                * sqrtA
                * Math.sin(eccentricAnomalyRad(t))
                / (Satellite.LIGHT_MPS * Satellite.LIGHT_MPS);
        return clockBiasS + clockDrift * t + relativityS - groupDelayS;
    }

    /** BeiDou's clock is that of B3I. The others' is free of the ionosphere, so delays scale as the ionosphere's. */
    @Override
    public double delayS(Signal second) {
        return switch (second) {
            case BEIDOU_B3I -> -groupDelayS;
            case BEIDOU_B2I -> b2iDelayS() - groupDelayS;
            default -> (Math.pow(Satellite.L1_HZ / second.frequencyHz(0), 2) - 1) * groupDelayS;
        };
    }

    private float b2iDelayS() {
        return -0.4f * groupDelayS;
    }

    /** Galileo's orbits are valid from their reference time on, the others' around it. */
    @Override
    public GpsTime expiry() {
        return toe.plusSeconds(system == Gnss.GALILEO ? ISSUE_S : ISSUE_S / 2.0);
    }

    @Override
    public Orbit successor() {
        double t = ISSUE_S;
        boolean newWeek = systemToe().plusSeconds(t).week() != systemToe().week();
        double weekTurn = newWeek ? earthRateRadS() * GpsTime.SECONDS_PER_WEEK / Math.PI : 0;
        return new KeplerOrbit(
                system,
                toe.plusSeconds(t),
                sqrtA,
                eccentricity,
                inclination + INCLINATION_RATE * t,
                Math.IEEEremainder(node + NODE_RATE * t - weekTurn, 2),
                perigee,
                Math.IEEEremainder(meanAnomaly + meanMotionRadS() * t / Math.PI, 2),
                (float) (clockBiasS + clockDrift * t),
                clockDrift,
                groupDelayS);
    }

    @Override
    public byte[] block(int svid, GpsTime tag) {
        int issue = (int) (systemToe().towS() / ISSUE_S) + 1;
        if (system == Gnss.GALILEO) {
            return galileoBlock(svid, tag, issue);
        }
        if (system == Gnss.BEIDOU) {
            int week = systemToe().week() - BEIDOU_FIRST_WEEK;
            SbfBlock block = new SbfBlock(SbfBlock.BDS_NAV, 0, tag).u1(svid, 0).u2(week);
            block.u1(0, 0, 1, 1).u2(0).f4(groupDelayS, b2iDelayS()); // accuracy, health, ages of clock and orbit
            return withElements(block, week);
        }
        int week = toe.week() % 1024;
        SbfBlock block = new SbfBlock(system == Gnss.GPS ? SbfBlock.GPS_NAV : SbfBlock.QZS_NAV, 0, tag)
                .u1(svid, 0)
                .u2(week);
        block.u1(1, 0, 0, 0).u2(issue).u1(issue, issue, 0, 0).f4(groupDelayS); // healthy, four-hour fit
        return withElements(block, week);
    }

    private byte[] withElements(SbfBlock block, int week) {
        int towS = (int) systemToe().towS();
        block.u4(towS).f4(0, clockDrift, clockBiasS);
        block.f4(CRS, DELTA_N).f8(meanAnomaly).f4(CUC).f8(eccentricity).f4(CUS).f8(sqrtA);
        block.u4(towS).f4(CIC).f8(node).f4(CIS).f8(inclination).f4(CRC).f8(perigee);
        return block.f4(NODE_RATE, INCLINATION_RATE).u2(week, week).bytes();
    }

    private byte[] galileoBlock(int svid, GpsTime tag, int issue) {
        int towS = (int) toe.towS();
        SbfBlock block = new SbfBlock(SbfBlock.GAL_NAV, 0, tag).u1(svid, 2); // from I/NAV
        block.f8(sqrtA, meanAnomaly, eccentricity, inclination, perigee, node);
        block.f4(NODE_RATE, INCLINATION_RATE, DELTA_N, CUC, CUS, CRC, CRS, CIC, CIS);
        block.u4(towS).u4(towS).f4(0, clockDrift).f8(clockBiasS);
        block.u2(toe.week(), toe.week(), issue, 0x11).u1(0, 255, 107, 255); // E1 and E5b healthy, accuracy 3.12 m
        return block.f4(groupDelayS, groupDelayS, SbfBlock.FLOAT_UNKNOWN).u1(3).bytes();
    }

    private GpsTime systemToe() {
        return system == Gnss.BEIDOU ? toe.plusSeconds(-BEIDOU_LAG_S) : toe;
    }

    /** Kepler's equation by fixed-point iteration: each round gains a digit or two at these eccentricities. */
    private double eccentricAnomalyRad(double t) {
        double mean = Math.PI * meanAnomaly + meanMotionRadS() * t;
        double anomaly = mean;
        for (int round = 0; round < (system == Gnss.QZSS ? 11 : 7); round++) {
            anomaly = mean + eccentricity * Math.sin(anomaly);
        }
        return anomaly;
    }

    private double meanMotionRadS() {
        return Math.sqrt(mu()) / (sqrtA * sqrtA * sqrtA) + Math.PI * DELTA_N;
    }

    private double mu() {
        return system == Gnss.GPS || system == Gnss.QZSS ? 3.986005e14 : 3.986004418e14;
    }

    private double earthRateRadS() {
        return system == Gnss.BEIDOU ? 7.292115e-5 : Satellite.EARTH_RATE_RAD_S;
    }
}
