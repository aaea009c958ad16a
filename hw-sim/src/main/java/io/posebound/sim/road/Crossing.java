package io.posebound.sim.road;

import io.posebound.sim.scenario.Event;

/** A ferry's crossing: straight and smooth, from where the vehicle has stopped to a later place of its route. */
final class Crossing {
    /** The ferry lies still for this share of the time, at each end. */
    private static final double MOORED_SHARE = 0.08;
    /** How much of the route is searched for a landing, and how a wrong heading weighs against a wrong distance. */
    private static final double SEARCH_M = 3000;

    private static final double METRES_PER_RAD = 100;

    private final Truth from;
    private final Arc landing;
    private final double turnRad;
    private final double forS;

    /** Moves the road on to the landing: the place whose distance and heading are nearest to the event's. */
    Crossing(Event ferry, Truth from, RoadAhead road) {
        this.from = from;
        forS = ferry.forS();
        double wantedRad = Math.toRadians(ferry.value("turn_deg"));
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int index = 0; index * Arc.LENGTH_M < SEARCH_M + 3 * ferry.size(); index++) {
            Arc arc = road.arc(index);
            double cost = Math.abs(arc.start().minus(from.position()).norm() - ferry.size())
                    + METRES_PER_RAD
                            * Math.abs(Math.IEEEremainder(arc.yawRad() - from.yawRad() - wantedRad, 2 * Math.PI));
            if (cost < least && arc.direction() > 0) {
                least = cost;
                best = index;
            }
        }
        road.skipTo(best);
        landing = road.arc(0);
        turnRad = wantedRad + Math.IEEEremainder(landing.yawRad() - from.yawRad() - wantedRad, 2 * Math.PI);
    }

    double endS() {
        return from.timeS() + forS;
    }

    /** The whole turns by which the vehicle's yaw after the crossing exceeds the route's. */
    double windingRad() {
        return from.yawRad() + turnRad - landing.yawRad();
    }

    Truth at(double timeS) {
        double time = Math.max(0, Math.min(1, ((timeS - from.timeS()) / forS - MOORED_SHARE) / (1 - 2 * MOORED_SHARE)));
        double share = time * time * (3 - 2 * time);
        return new Truth(
                timeS,
                from.position().plus(landing.start().minus(from.position()).times(share)),
                from.yawRad() + share * turnRad,
                from.pitchRad(),
                0,
                from.routeM() + share * SEARCH_M,
                false,
                true);
    }
}
