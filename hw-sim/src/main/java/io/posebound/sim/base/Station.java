package io.posebound.sim.base;

import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.sim.receiver.Channels;
import io.posebound.sim.receiver.Observation;
import io.posebound.sim.scenario.Dice;
import io.posebound.sim.scenario.Event;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.Scenario.Gnss;
import io.posebound.sim.sky.Arrival;
import io.posebound.sim.sky.Ray;
import io.posebound.sim.sky.Sky;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A base station: a good receiver under an open sky, with a steered clock, and the frames that it sends. */
final class Station {

    private static final double NOISE_M = 0.2;
    private static final double HARDWARE_DELAY_M = 5;
    private static final double CLOCK_M = 10;
    /** Its position is sent with its first epoch, and then at this period. */
    private static final double POSITION_S = 10;

    private final int id;
    private final LocalFrame horizon;
    private final Vec3 ecef;
    private final double baselineKm;
    private final Scenario scenario;
    private final Scenario.Base settings;
    private final Sky sky;
    private final Dice traits;
    private final Channels channels;
    private double positionDueS;
    private Vec3 stated = Vec3.ZERO;

    Station(int id, Geodetic place, double baselineM, Scenario scenario, Sky sky, Dice dice) {
        this.id = id;
        this.scenario = scenario;
        this.sky = sky;
        horizon = new LocalFrame(place);
        ecef = place.toEcef();
        baselineKm = baselineM / 1000;
        settings = scenario.base();
        traits = dice.forPurpose("station");
        Scenario.Tracking tracking =
                new Scenario.Tracking(52, true, scenario.receiver().tracking().glonassBiasM() / 3, true, 30, 0.005, 0);
        channels = new Channels(
                sky,
                new Scenario.Receiver(
                        scenario.receiver().constellations(),
                        1,
                        100,
                        true,
                        NOISE_M,
                        0,
                        HARDWARE_DELAY_M,
                        0,
                        0,
                        "",
                        false,
                        tracking),
                dice);
    }

    /** The frames of the epoch at a time of the drive. */
    List<byte[]> frames(double timeS) {
        List<byte[]> frames = new ArrayList<>();
        Vec3 claim = ecef;
        for (Event wrong : scenario.events().during(Kind.WRONG_BASE_POSITION, timeS)) {
            double bearingRad = Math.toRadians(wrong.value("bearing_deg"));
            claim = claim.plus(horizon.directionToEcef(new Vec3(
                    wrong.size() * Math.sin(bearingRad), wrong.size() * Math.cos(bearingRad), wrong.value("up_m"))));
        }
        if (timeS >= positionDueS || !claim.equals(stated)) {
            positionDueS = timeS + POSITION_S;
            stated = claim;
            frames.add(position());
        }
        EpochHeader header = new EpochHeader(id, scenario.start().plusSeconds(timeS));
        List<List<Observation>> groups = groups(observe(timeS));
        for (int index = 0; index < groups.size(); index++) {
            boolean more = index + 1 < groups.size();
            frames.add(
                    switch (settings.messages()) {
                        case MSM4 -> Msm.frame(4, header, groups.get(index), more);
                        case MSM5 -> Msm.frame(5, header, groups.get(index), more);
                        case MSM7 -> Msm.frame(7, header, groups.get(index), more);
                        case LEGACY -> Legacy.frame(header, groups.get(index), more);
                    });
        }
        return frames;
    }

    private List<Observation> observe(double timeS) {
        List<Channels.Incoming> incoming = sky.rays(ecef, timeS).stream()
                .map(ray -> new Channels.Incoming(
                        ray.withMoreIonosphere(ionosphereM(ray, timeS)), Arrival.straight(Vec3.ZERO), Vec3.ZERO, 0, 0))
                .toList();
        double clockM = CLOCK_M * Math.sin(timeS / 200 + 7 * traits.at(0, 0));
        double clockMps = CLOCK_M / 200 * Math.cos(timeS / 200 + 7 * traits.at(0, 0));
        return channels.measure(new Channels.Epoch(timeS, clockM, clockMps, 0, 0), incoming).stream()
                .map(this::ofThisMake)
                .toList();
    }

    /** What differs from the vehicle's sky: waves of about 20 minutes, which weigh up to threefold near the horizon. */
    private double ionosphereM(Ray ray, double timeS) {
        double slant = 1 / Math.sqrt(1 - 0.89 * (1 - ray.sinElevation() * ray.sinElevation()));
        return 1e-3
                * settings.ionosphereMmPerKm()
                * baselineKm
                * slant
                * Math.sin(timeS / 200 + 7 * traits.at(ray.satellite().svid(), 0));
    }

    private Observation ofThisMake(Observation observation) {
        double shiftM =
                settings.glonassPhaseCm() / 100 * observation.satellite().channel();
        return new Observation(
                observation.satellite(),
                observation.signals().stream()
                        .map(own -> own.withPhaseShifted(shiftM))
                        .toList());
    }

    /** What goes into each message. */
    private List<List<Observation>> groups(List<Observation> observations) {
        List<List<Observation>> groups = new ArrayList<>();
        for (Gnss system : settings.messages() == Scenario.Messages.LEGACY
                ? List.of(Gnss.GPS, Gnss.GLONASS)
                : List.of(Gnss.values())) {
            List<Observation> own = observations.stream()
                    .filter(observation -> observation.satellite().system() == system)
                    .limit(Msm.MAX_SATELLITES)
                    .toList();
            if (!own.isEmpty()) {
                groups.add(own);
            }
        }
        return groups;
    }

    /** 1005, or 1006 with the antenna's height above its marker. In both the position is the antenna's. */
    private byte[] position() {
        Set<Gnss> systems = scenario.receiver().constellations();
        boolean withHeight = settings.antennaHeightM() > 0;
        Bits bits = new Bits(withHeight ? 1006 : 1005, id).put(6, 0);
        bits.flag(systems.contains(Gnss.GPS))
                .flag(systems.contains(Gnss.GLONASS))
                .flag(systems.contains(Gnss.GALILEO));
        bits.flag(false).signed(38, 1e4 * stated.x()).flag(true).flag(false); // a real station, with one oscillator
        bits.signed(38, 1e4 * stated.y()).put(2, 0).signed(38, 1e4 * stated.z());
        return (withHeight ? bits.put(16, Math.round(1e4 * settings.antennaHeightM())) : bits).frame();
    }
}
