package io.posebound.sim.sky;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.sim.road.Tick;
import io.posebound.sim.road.Truth;
import io.posebound.sim.scenario.Dice;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.Scenario.Gnss;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The measurement model: all satellites, and all that happens to their signals on the way to the antenna. */
final class Sky {
    private static final double MIN_SIN_ELEVATION = Math.sin(Math.toRadians(5));
    private static final double MIN_CN0_DB_HZ = 22;
    private static final double RANGE_RATE_NOISE_MPS = 0.03;
    private static final double RATE_BASE_S = 0.05;

    /** Satellites from just below the horizon upwards are followed; none rises by this much between two surveys. */
    private static final double SURVEY_SIN_ELEVATION = 0;

    private record Source(Satellite satellite, double systemOffsetM) {}

    private record Antenna(Truth truth, GpsTime time, Vec3 ecef, LocalFrame horizon, Vec3 velocityMps) {}

    private final Scenario scenario;
    private final Scenario.Receiver settings;
    private final LocalFrame frame;
    private final Atmosphere atmosphere;
    private final Canyon canyon;
    private final Dice traits;
    private final Random noise;
    private final List<Source> all = new ArrayList<>();
    private final List<Source> risen = new ArrayList<>();

    Sky(Scenario scenario, LocalFrame frame) {
        this.scenario = scenario;
        this.frame = frame;
        settings = scenario.receiver();
        Dice dice = scenario.dice();
        traits = dice.forPurpose("satellites");
        noise = dice.stream("range noise");
        atmosphere = new Atmosphere(1 + settings.ionosphereError() * (2 * traits.at(0, 0) - 1));
        canyon = new Canyon(scenario.walls(), scenario.sensors().antennaM().z(), dice);
        for (Gnss system : settings.constellations()) {
            Random random = dice.stream(system.name());
            double offsetM = system == Gnss.GPS ? 0 : settings.constellationOffsetM() * random.nextDouble(-1, 1);
            Almanac.of(system, scenario.start(), random).forEach(satellite -> all.add(new Source(satellite, offsetM)));
        }
    }

    /** Renews orbits and finds the satellites that are up; announces those with a new orbit or newly risen. */
    void survey(GpsTime now, Vec3 position, Consumer<Satellite> announce) {
        Vec3 ecef = frame.toEcef(position);
        for (Source source : all) {
            boolean renewed = source.satellite.renew(now);
            double sinElevation = frame.directionFromEcef(
                            source.satellite.sight(ecef, now).direction())
                    .z();
            boolean known = risen.remove(source);
            if (sinElevation > SURVEY_SIN_ELEVATION) {
                risen.add(source);
                if (renewed || !known) {
                    announce.accept(source.satellite);
                }
            }
        }
    }

    /** Makes the next survey announce every satellite. */
    void forget() {
        risen.clear();
    }

    /** The signals received at the instant at which the receiver's clock reads {@code tagS}. */
    List<Observation> observe(Tick tick, double tagS, double clockOffsetS, double clockDrift) {
        if (scenario.events().active(Kind.TUNNEL, tagS)) {
            return List.of();
        }
        Truth truth = tick.at(tagS - clockOffsetS);
        Vec3 arm = scenario.sensors().antennaM();
        Vec3 displacement = new Vec3(scenario.events().size(Kind.POSITION_JUMP, tagS), 0, 0);
        Vec3 ecef = frame.toEcef(truth.locate(arm).plus(displacement));
        Antenna antenna = new Antenna(
                truth,
                scenario.start().plusSeconds(truth.timeS()),
                ecef,
                new LocalFrame(Geodetic.ofEcef(ecef)),
                tick.velocityMps(arm));
        double commonM = Satellite.LIGHT_MPS * clockOffsetS + scenario.events().size(Kind.RANGE_JUMP, tagS);
        List<Observation> observations = new ArrayList<>();
        for (Source source : risen) {
            Observation observation = observe(source, antenna, commonM, Satellite.LIGHT_MPS * clockDrift);
            if (observation != null) {
                observations.add(observation);
            }
        }
        return observations.stream()
                .sorted(Comparator.comparingDouble(Observation::cn0DbHz).reversed())
                .limit(settings.maxSatellites())
                .sorted(Comparator.comparingInt(
                        observation -> observation.signal().svid()))
                .toList();
    }

    private @Nullable Observation observe(Source source, Antenna antenna, double commonM, double commonMps) {
        Satellite.Signal signal = source.satellite.signal();
        Satellite.Sight sight = source.satellite.sight(antenna.ecef, antenna.time);
        Vec3 upward = antenna.horizon.directionFromEcef(sight.direction());
        Canyon.Arrival arrival =
                canyon.arrival(signal.svid(), frame.directionFromEcef(sight.direction()), antenna.truth);
        if (upward.z() < MIN_SIN_ELEVATION || arrival == null) {
            return null;
        }
        double cn0DbHz = 33
                + 16 * Math.sqrt(upward.z())
                + 3 * (traits.at(signal.svid(), 0) - 0.5)
                + 0.6 * noise.nextGaussian()
                - arrival.lossDb();
        double rangeM = sight.rangeM()
                + commonM
                + source.systemOffsetM
                + atmosphere.delayM(antenna.horizon.origin(), upward, antenna.time, signal.frequencyHz())
                + slowBiasM(signal.svid(), antenna.truth.timeS())
                + arrival.extraM()
                + settings.noiseM() * noise.nextGaussian();
        double laterM = source.satellite
                .sight(antenna.ecef, antenna.time.plusSeconds(RATE_BASE_S))
                .rangeM();
        // The antenna's own motion counts along the direction from which the signal arrives.
        double rateMps = (laterM - sight.rangeM()) / RATE_BASE_S
                - arrival.direction().dot(antenna.velocityMps)
                + commonMps
                + RANGE_RATE_NOISE_MPS * Math.pow(10, arrival.lossDb() / 20) * noise.nextGaussian();
        return cn0DbHz < MIN_CN0_DB_HZ
                ? null
                : new Observation(signal, rangeM, settings.doppler() ? rateMps : Double.NaN, cn0DbHz);
    }

    /** A constant and a wave of 15 to 45 minutes, which together stay within the stated bias. */
    private double slowBiasM(int svid, double timeS) {
        double cycles = timeS / (900 + 1800 * traits.at(svid, 1)) + traits.at(svid, 2);
        return settings.biasM() * (0.6 * (2 * traits.at(svid, 3) - 1) + 0.4 * Math.sin(2 * Math.PI * cycles));
    }
}
