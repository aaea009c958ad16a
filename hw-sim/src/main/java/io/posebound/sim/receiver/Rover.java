package io.posebound.sim.receiver;

import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.sim.road.Tick;
import io.posebound.sim.road.Truth;
import io.posebound.sim.scenario.Event;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Events;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.sky.Arrival;
import io.posebound.sim.sky.Canyon;
import io.posebound.sim.sky.Ray;
import io.posebound.sim.sky.Satellite;
import io.posebound.sim.sky.Sky;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The vehicle's antenna: which signals reach it between the walls, and what the scenario's events do to them. */
final class Rover {
    private final Events events;
    private final Vec3 armM;
    private final LocalFrame frame;
    private final Sky sky;
    private final Canyon canyon;
    private final Channels channels;
    private final @Nullable ModelErrors model;
    /** The satellite that an event has hit, which it keeps. */
    private final Map<Event, Satellite> victims = new HashMap<>();

    private Vec3 spoofedM = Vec3.ZERO;
    private Vec3 spoofedMps = Vec3.ZERO;
    private Vec3 jumpM = Vec3.ZERO;

    Rover(Scenario scenario, LocalFrame frame, Sky sky) {
        this.frame = frame;
        this.sky = sky;
        events = scenario.events();
        armM = scenario.sensors().antennaM();
        canyon = new Canyon(scenario.walls(), armM.z(), scenario.dice());
        channels = new Channels(sky, scenario.receiver(), scenario.dice().forPurpose("rover"));
        model = scenario.receiver().byModel()
                ? new ModelErrors(scenario.receiver().tracking().topCn0DbHz(), scenario.dice())
                : null;
    }

    /** Lets a slow spoofer's point move on, in a direction that turns with the vehicle. */
    void advance(Tick tick) {
        if (model != null) {
            model.advance(tick);
        }
        double stepS = tick.to().timeS() - tick.from().timeS();
        List<Event> spoofers = events.during(Kind.SLOW_SPOOFER, tick.from().timeS());
        if (spoofers.isEmpty() && spoofedM.norm() > 0) {
            loseLocks();
        }
        spoofedM = spoofers.isEmpty() ? Vec3.ZERO : spoofedM.plus(spoofedMps.times(stepS));
        spoofedMps = Vec3.ZERO;
        for (Event spoofer : spoofers) {
            double angleRad = tick.from().yawRad() + Math.toRadians(spoofer.value("left_deg"));
            spoofedMps = spoofedMps.plus(new Vec3(Math.cos(angleRad), Math.sin(angleRad), 0).times(spoofer.size()));
        }
    }

    void loseLocks() {
        channels.measure(new Channels.Epoch(0, 0, 0, 0, 0), List.of());
    }

    /** The signals received at the instant at which the receiver's clock reads {@code tagS}. */
    List<Observation> observe(Tick tick, double tagS, double clockOffsetS, double clockDrift) {
        Truth truth = tick.at(tagS - clockOffsetS);
        Vec3 jumpNowM = new Vec3(events.size(Kind.POSITION_JUMP, tagS), 0, 0);
        if (!jumpNowM.equals(jumpM)) {
            jumpM = jumpNowM;
            loseLocks();
        }
        Vec3 place = truth.locate(armM)
                .plus(jumpM)
                .plus(model == null ? Vec3.ZERO : model.shiftM())
                .plus(spoofedM)
                .plus(spoofedMps.times(truth.timeS() - tick.from().timeS()));
        boolean covered = truth.aboard() || events.active(Kind.TUNNEL, tagS);
        Map<Ray, Arrival> arrivals = new LinkedHashMap<>();
        for (Ray ray : covered ? List.<Ray>of() : sky.rays(frame.toEcef(place), truth.timeS())) {
            Vec3 direction = frame.directionFromEcef(ray.direction());
            Arrival arrival = canyon.arrival(ray.satellite().svid(), direction, truth);
            if (arrival != null) {
                arrivals.put(
                        ray,
                        model == null ? arrival : new Arrival(direction, 0, Arrival.Echo.NONE, arrival.lossDb(), 0));
            }
        }
        Vec3 velocityMps = tick.velocityMps(armM).plus(spoofedMps);
        List<Channels.Incoming> incoming = new ArrayList<>();
        arrivals.forEach((ray, arrival) -> incoming.add(new Channels.Incoming(
                ray,
                arrival,
                velocityMps,
                fault(Kind.SHORT_RANGE, tagS, ray, arrivals.keySet()),
                fault(Kind.CYCLE_SLIP, tagS, ray, arrivals.keySet()))));
        List<Observation> observations = channels.measure(
                new Channels.Epoch(
                        tagS,
                        Satellite.LIGHT_MPS * clockOffsetS + events.size(Kind.RANGE_JUMP, tagS),
                        Satellite.LIGHT_MPS * clockDrift,
                        truth.yawRad() / (2 * Math.PI),
                        events.size(Kind.JAMMING, tagS)),
                incoming);
        return model == null ? observations : withErrorsOf(model, observations, incoming);
    }

    private static List<Observation> withErrorsOf(
            ModelErrors model, List<Observation> observations, List<Channels.Incoming> incoming) {
        return observations.stream()
                .flatMap(observation -> incoming.stream()
                        .filter(signal -> signal.ray().satellite().equals(observation.satellite()))
                        .map(signal -> model.addTo(
                                observation, signal.ray(), signal.arrival().lossDb())))
                .toList();
    }

    /** The size of the events that have hit this satellite. Each takes the highest that no other of its kind has. */
    private double fault(Kind kind, double timeS, Ray ray, Set<Ray> inView) {
        double size = 0;
        for (Event event : events.during(kind, timeS)) {
            if (!victims.containsKey(event)) {
                List<Satellite> taken = events.during(kind, timeS).stream()
                        .filter(victims::containsKey)
                        .map(victims::get)
                        .toList();
                inView.stream()
                        .filter(other -> !taken.contains(other.satellite()))
                        .max(Comparator.comparingDouble(Ray::sinElevation))
                        .ifPresent(highest -> victims.put(event, highest.satellite()));
            }
            size += ray.satellite().equals(victims.get(event)) ? event.size() : 0;
        }
        return size;
    }
}
