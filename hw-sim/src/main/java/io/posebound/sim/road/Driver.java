package io.posebound.sim.road;

import io.posebound.geo.Vec3;
import io.posebound.map.RoadMap;
import io.posebound.sim.scenario.Event;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Scenario;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Drives a route from rest, within limits of comfort: slows for corners, stops, and backs up. */
public final class Driver {
    private static final double STEP_S = 1.0 / Tick.PER_SECOND;
    private static final double ACCELERATION_MPS2 = 1.6;
    private static final double PLANNED_BRAKING_MPS2 = 1.3;
    private static final double HARD_BRAKING_MPS2 = 3;
    private static final double CORNERING_MPS2 = 2;
    private static final double JERK_MPS3 = 3;
    private static final double RESPONSE_S = 0.6;
    private static final double ANTICIPATION_S = 1;
    private static final double CREEP_MPS = 0.15;
    private static final double REVERSE_MPS = 1.8;
    private static final double GEAR_CHANGE_S = 1.5;

    /** The body follows a change of grade over about a wheelbase, and a change of side force with a lag. */
    private static final double WHEELBASE_M = 2.7;

    private static final double TYRE_LAG_S = 0.2;

    /** After a crossing, until the vehicle drives off. */
    private static final double LANDING_S = 15;

    private static final Set<Kind> HALTS = EnumSet.of(Kind.STOP, Kind.REVERSE, Kind.CREEP, Kind.FERRY, Kind.ROLL_BACK);

    private final RoadAhead road;
    private final Excursions excursions;
    private final Scenario.Driving style;
    private final Random random;
    private final Deque<Event> manoeuvres = new ArrayDeque<>();

    private long ticks;
    private double intoArcM;
    private double speedMps;
    private double accelerationMps2;
    private double slipRad;
    private double restUntilS;
    private double nextChanceStopS;
    private @Nullable Event halt;
    private int arcsToHalt;
    private @Nullable Crossing crossing;
    private double windingRad;
    /** The next arcs are driven no faster than this, and perhaps with the gear of the other direction. */
    private int slowArcs;

    private double slowMps;
    private boolean wrongGear;
    private Truth truth;

    Driver(Route route, Scenario scenario) {
        this(route, scenario, DoubleUnaryOperator.identity());
    }

    private Driver(Route route, Scenario scenario, DoubleUnaryOperator beyondKerbM) {
        excursions = new Excursions(route, scenario.events(), beyondKerbM);
        road = new RoadAhead(route);
        style = scenario.driving();
        random = scenario.dice().stream("driver");
        scenario.events().all().stream()
                .filter(event -> HALTS.contains(event.kind()))
                .forEach(manoeuvres::add);
        restUntilS = Math.max(1, startInYard(scenario).map(Event::forS).orElse(0.0));
        nextChanceStopS = restUntilS - 1 + untilChanceStopS();
        Arc first = road.arc(0);
        truth = new Truth(0, first.start(), first.yawRad(), pitchRad(first), 0, 0, first.direction() < 0, false);
    }

    public static Driver through(StreetGrid grid, Scenario scenario) {
        double yardLeftM = startInYard(scenario).map(Event::size).orElse(0.0);
        return new Driver(
                new GridRoute(grid, scenario.dice().stream("route"), yardLeftM),
                scenario,
                leftM -> GridRoute.beyondKerbM(grid, leftM));
    }

    private static Optional<Event> startInYard(Scenario scenario) {
        return scenario.events().all().stream()
                .filter(Excursions::isParkedAtStart)
                .findFirst();
    }

    /** Drives on a loaded map, whose surface was eroded by {@code erosionM}. */
    public static Driver on(RoadMap map, double erosionM, Scenario scenario) {
        return new Driver(new MapRoute(new Surface(map, erosionM), scenario.dice()), scenario);
    }

    /** Advances by one step. */
    public Tick tick() {
        double timeS = ++ticks / (double) Tick.PER_SECOND;
        Truth from = truth;
        truth = crossing != null && timeS < crossing.endS() ? crossing.at(timeS) : driven(timeS);
        return new Tick(from, truth);
    }

    private Truth driven(double timeS) {
        double movedM = 0;
        int direction = road.arc(0).direction();
        if (timeS > restUntilS) {
            planHalt(timeS);
            double before = speedMps;
            control(timeS);
            movedM = advance((before + speedMps) / 2 * STEP_S, timeS);
        }
        if (crossing != null && timeS < crossing.endS()) {
            return crossing.at(timeS);
        }
        Arc arc = road.arc(0);
        double share = intoArcM / Arc.LENGTH_M;
        double lateralMps2 = speedMps * speedMps * arc.turnRad() / Arc.LENGTH_M;
        slipRad += (style.slipRadPerMps2() * lateralMps2 - slipRad) * STEP_S / TYRE_LAG_S;
        Vec3 position = arc.at(share);
        // The gear changes half way through the last part of a rest, never while the wheels turn.
        boolean reverseGear = timeS > restUntilS - GEAR_CHANGE_S / 2
                ? (arc.direction() < 0) != (wrongGear && slowArcs > 0)
                : truth.reverseGear();
        return new Truth(
                timeS,
                position,
                arc.yawRad() + share * arc.turnRad() + slipRad + windingRad,
                truth.pitchRad() + (pitchRad(arc) - truth.pitchRad()) * movedM / WHEELBASE_M,
                direction * speedMps / Math.cos(pitchRad(arc)),
                truth.routeM() + direction * movedM,
                reverseGear,
                false);
    }

    private void planHalt(double timeS) {
        Excursions.Yard yard =
                excursions.steer(timeS + road.planned() * Arc.LENGTH_M / style.speedMps(), road.planned());
        if (yard != null) {
            halt = yard.event();
            arcsToHalt = yard.arcs();
        }
        if (halt != null || road.arc(0).direction() < 0 || slowArcs > 0) {
            return;
        }
        if (!manoeuvres.isEmpty() && manoeuvres.getFirst().atS() <= timeS) {
            halt = manoeuvres.removeFirst();
        } else if (timeS >= nextChanceStopS) {
            halt = random.nextDouble() < style.reverseShare()
                    ? new Event(Kind.REVERSE, timeS, GEAR_CHANGE_S, List.of(random.nextDouble(4, 15)))
                    : new Event(Kind.STOP, timeS, random.nextDouble(2, 12), List.of());
        }
        arcsToHalt = sightArcs();
    }

    /** Steers the speed towards the highest from which every limit ahead can be met. */
    private void control(double timeS) {
        int direction = road.arc(0).direction();
        double wanted = direction < 0 ? REVERSE_MPS : style.speedMps() * (0.93 + 0.07 * Math.sin(timeS / 4));
        double wantedSquared = wanted * wanted;
        double toHaltM = Double.POSITIVE_INFINITY;
        for (int index = 0, sight = sightArcs(); index <= sight && Double.isInfinite(toHaltM); index++) {
            Arc arc = road.arc(index);
            double distanceM = index * Arc.LENGTH_M - intoArcM;
            double limitSquared = CORNERING_MPS2 * Arc.LENGTH_M / Math.abs(arc.turnRad());
            if (arc.direction() != direction || (halt != null && index == arcsToHalt)) {
                limitSquared = 0;
                toHaltM = distanceM;
            }
            double brakingM = Math.max(0, distanceM - ANTICIPATION_S * speedMps);
            wantedSquared = Math.min(wantedSquared, limitSquared + 2 * PLANNED_BRAKING_MPS2 * brakingM);
        }
        double demand = (Math.max(CREEP_MPS, Math.sqrt(wantedSquared)) - speedMps) / RESPONSE_S;
        demand = Math.max(-HARD_BRAKING_MPS2, Math.min(ACCELERATION_MPS2, demand));
        accelerationMps2 += Math.max(-JERK_MPS3 * STEP_S, Math.min(JERK_MPS3 * STEP_S, demand - accelerationMps2));
        speedMps = Math.max(0, speedMps + accelerationMps2 * STEP_S);
        speedMps = Math.min(speedMps, Math.sqrt(2 * PLANNED_BRAKING_MPS2 * toHaltM));
        if (slowArcs > 0 && speedMps > slowMps) {
            speedMps = slowMps;
            accelerationMps2 = 0;
        }
    }

    /** Moves along the road, but not past a halt or a change of direction; returns the distance covered. */
    private double advance(double distanceM, double timeS) {
        intoArcM += distanceM;
        while (intoArcM >= Arc.LENGTH_M) {
            boolean cusp = road.arc(1).direction() != road.arc(0).direction();
            road.pass();
            slowArcs = Math.max(0, slowArcs - 1);
            intoArcM -= Arc.LENGTH_M;
            Event reached = --arcsToHalt == 0 ? halt : null;
            if (cusp || reached != null) {
                double coveredM = distanceM - intoArcM;
                rest(timeS, reached);
                return coveredM;
            }
        }
        return distanceM;
    }

    private void rest(double timeS, @Nullable Event reason) {
        intoArcM = 0;
        speedMps = 0;
        accelerationMps2 = 0;
        restUntilS = timeS + GEAR_CHANGE_S;
        if (reason != null) {
            halt = null;
            restUntilS = timeS + Math.max(GEAR_CHANGE_S, begin(reason));
            nextChanceStopS = restUntilS + untilChanceStopS();
        }
    }

    /** Prepares what follows a halt, and returns how long the vehicle stands first. */
    private double begin(Event reason) {
        switch (reason.kind()) {
            case REVERSE -> road.retrace(reason.size());
            case PARKED_OFF_MAP -> excursions.parked();
            case ROLL_BACK -> goSlowly(-reason.size(), reason.value("speed_mps"), true);
            case CREEP -> {
                goSlowly(reason.size() * reason.forS(), Math.abs(reason.size()), false);
                return 0;
            }
            case FERRY -> {
                crossing = new Crossing(reason, truth, road);
                windingRad = crossing.windingRad();
                return reason.forS() + LANDING_S;
            }
            default -> {}
        }
        return reason.forS();
    }

    /** A negative distance is driven backwards, as far as the vehicle has come. */
    private void goSlowly(double distanceM, double limitMps, boolean inWrongGear) {
        slowArcs = distanceM < 0 ? road.retrace(-distanceM) : (int) Math.ceil(distanceM / Arc.LENGTH_M);
        slowMps = limitMps;
        wrongGear = inWrongGear;
    }

    private int sightArcs() {
        double metres = speedMps * speedMps / (2 * PLANNED_BRAKING_MPS2) + 2 * ANTICIPATION_S * speedMps + 2;
        return (int) (metres / Arc.LENGTH_M);
    }

    private double untilChanceStopS() {
        return style.stopEveryS() == 0 ? Double.POSITIVE_INFINITY : style.stopEveryS() * random.nextDouble(0.4, 1.6);
    }

    private static double pitchRad(Arc arc) {
        return Math.atan(arc.direction() * arc.riseM() / Arc.LENGTH_M);
    }
}
