package io.posebound.sim.sky;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.sim.scenario.Dice;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.Scenario.Gnss;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/** All satellites and the air: what the vehicle's receiver and a base station have in common. */
public final class Sky {
    private static final double MIN_SIN_ELEVATION = Math.sin(Math.toRadians(5));
    private static final double RATE_BASE_S = 0.005;
    /** Satellites from just below the horizon upwards are followed; none rises by this much between two surveys. */
    private static final double SURVEY_SIN_ELEVATION = 0;
    /** Of {@code bias_m}: the bound on what the broadcast group delays leave of a second signal's lag. */
    private static final double SECOND_BIAS_SHARE = 0.15;

    private final GpsTime start;
    private final double biasM;
    private final Atmosphere atmosphere;
    private final Dice traits;
    private final List<Satellite> all = new ArrayList<>();
    private final List<Satellite> risen = new ArrayList<>();

    public Sky(Scenario scenario) {
        start = scenario.start();
        biasM = scenario.receiver().biasM();
        traits = scenario.dice().forPurpose("satellites");
        double error = scenario.receiver().ionosphereError();
        atmosphere = new Atmosphere(
                0.7 * error * traits.signed(0, 0),
                new Vec3(traits.signed(0, 1), traits.signed(0, 2), 0).times(0.2 * error));
        for (Gnss system : scenario.receiver().constellations()) {
            all.addAll(Almanac.of(system, start, scenario.dice().stream(system.name())));
        }
    }

    /**
     * Renews orbits and finds the satellites that are up at a place.
     *
     * @param everything whether to give all navigation blocks, or only those of new orbits and of risen satellites
     * @param tag the time that the blocks carry
     */
    public byte[] survey(GpsTime now, Vec3 ecef, boolean everything, GpsTime tag) {
        ByteArrayOutputStream blocks = new ByteArrayOutputStream();
        if (everything) {
            risen.clear();
            blocks.writeBytes(Atmosphere.ionosphereBlock(tag));
        }
        LocalFrame horizon = new LocalFrame(Geodetic.ofEcef(ecef));
        for (Satellite satellite : all) {
            boolean renewed = satellite.renew(now);
            boolean known = risen.remove(satellite);
            if (horizon.directionFromEcef(satellite.sight(ecef, now).direction())
                            .z()
                    > SURVEY_SIN_ELEVATION) {
                risen.add(satellite);
                if (renewed || !known) {
                    blocks.writeBytes(satellite.navigationBlock(tag));
                }
            }
        }
        return blocks.toByteArray();
    }

    /** The signals that would reach a place in the open, at a true time of the drive. */
    public List<Ray> rays(Vec3 ecef, double timeS) {
        GpsTime time = start.plusSeconds(timeS);
        LocalFrame horizon = new LocalFrame(Geodetic.ofEcef(ecef));
        List<Ray> rays = new ArrayList<>();
        for (Satellite satellite : risen) {
            Satellite.Sight sight = satellite.sight(ecef, time);
            Vec3 upward = horizon.directionFromEcef(sight.direction());
            if (upward.z() >= MIN_SIN_ELEVATION) {
                double laterM =
                        satellite.sight(ecef, time.plusSeconds(RATE_BASE_S)).rangeM();
                rays.add(new Ray(
                        satellite,
                        sight.direction(),
                        upward.z(),
                        sight.rangeM()
                                + Atmosphere.troposphereM(horizon.origin(), upward.z())
                                + slowBiasM(satellite.svid(), timeS),
                        (laterM - sight.rangeM()) / RATE_BASE_S,
                        atmosphere.ionosphereM(horizon.origin(), upward, time)));
            }
        }
        return rays;
    }

    /** The true lag of a satellite's second code behind its first. */
    public double secondDelayM(Satellite satellite) {
        return satellite.secondDelayM() + SECOND_BIAS_SHARE * biasM * traits.signed(satellite.svid(), 4);
    }

    /** The satellite's own offset in a signal's phase, which cancels between two receivers. */
    public double phaseBiasCycles(Satellite satellite, Signal signal) {
        return traits.at(satellite.svid(), 10 + signal.sbfType());
    }

    List<Satellite> satellites() {
        return all;
    }

    /** A constant and a wave of 15 to 45 minutes, which together stay within the stated bias. */
    private double slowBiasM(int svid, double timeS) {
        double cycles = timeS / (900 + 1800 * traits.at(svid, 1)) + traits.at(svid, 2);
        return biasM * (0.8 * traits.signed(svid, 3) + 0.2 * Math.sin(2 * Math.PI * cycles));
    }
}
