package io.posebound.sim.sky;

import io.posebound.geo.Vec3;
import io.posebound.sim.road.Truth;
import io.posebound.sim.scenario.Dice;
import io.posebound.sim.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Rows of buildings on both sides of the route, which mask, bend and reflect signals. All its chance is tied to the
 * place along the route, so an error lasts for metres of road, and for as long as the vehicle stands.
 */
public final class Canyon {
    private static final double FRONTAGE_M = 25;
    private static final double GAP_SHARE = 0.12;
    private static final double MIN_PATCH_M = 6;
    private static final double MAX_PATCH_M = 25;
    /** One smooth facade is this long, and so is each reflection from it. */
    private static final double FACADE_M = 100;
    /** Of reflections: those from a wall that is not parallel to the street, and those that lose little power. */
    private static final double OBLIQUE_SHARE = 0.4;

    private static final double STRONG_SHARE = 0.12;
    /** Of the masked signals that arrive: those that bend round an edge. */
    private static final double BENT_SHARE = 0.45;
    /** Of the reflection share: signals in plain sight that have an echo. */
    private static final double ECHO_SHARE = 0.45;
    /** An echo's error is exponential on either side; the means are for a signal in plain sight. */
    private static final double ECHO_LONG_M = 3;

    private static final double ECHO_SHORT_M = 2;
    private static final double SHORT_SHARE = 0.35;

    private final Scenario.Walls walls;
    private final double antennaHeightM;
    private final Dice buildings;
    private final Dice facades;
    private final Dice patches;

    /** A stretch of road over which one satellite's signal meets the same walls. */
    private record Patch(long key, double pastCentreM) {}

    public Canyon(Scenario.Walls walls, double antennaHeightM, Dice dice) {
        this.walls = walls;
        this.antennaHeightM = antennaHeightM;
        buildings = dice.forPurpose("buildings");
        facades = dice.forPurpose("facades");
        patches = dice.forPurpose("reflections");
    }

    /** The signal from a direction (east, north, up), or null where none arrives. */
    public @Nullable Arrival arrival(int svid, Vec3 direction, Truth truth) {
        if (walls.heightM() == 0) {
            return Arrival.straight(direction);
        }
        double patchM = MIN_PATCH_M + (MAX_PATCH_M - MIN_PATCH_M) * patches.at(svid, -1);
        double place = truth.routeM() / patchM + patches.at(svid, -2);
        Patch patch = new Patch((long) Math.floor(place) * 256 + svid, (place - Math.floor(place) - 0.5) * patchM);
        double leftward = direction.dot(level(truth.yawRad() + Math.PI / 2));
        if (!masked(direction.z(), leftward, truth.routeM())) {
            return patches.at(patch.key, 0) < ECHO_SHARE * walls.reflectionShare()
                    ? withEcho(patch, direction, truth.yawRad(), false)
                    : Arrival.straight(direction);
        }
        long facade = building(truth.routeM(), FACADE_M, -leftward);
        if (walls.reflectionShare() > 0 && facades.at(facade, 0) < walls.facadeShare()) {
            return offFacade(facade, svid, direction, truth.yawRad());
        }
        if (patches.at(patch.key, 3) >= walls.reflectionShare()) {
            return null;
        }
        return patches.at(patch.key, 9) < BENT_SHARE
                ? withEcho(patch, direction, truth.yawRad(), true)
                : reflection(patch, direction, truth.yawRad());
    }

    private boolean masked(double upward, double leftward, double routeM) {
        long building = building(routeM, FRONTAGE_M, leftward);
        double roofM = walls.heightM() * (0.6 + 0.8 * buildings.at(building, 1)) - antennaHeightM;
        return buildings.at(building, 0) >= GAP_SHARE && upward * walls.distanceM() < roofM * Math.abs(leftward);
    }

    private static long building(double routeM, double lengthM, double leftward) {
        return (long) Math.floor(routeM / lengthM) * 2 + (leftward > 0 ? 1 : 0);
    }

    /** The loops follow the sum of a signal and its echo: Doppler leans to the echo, and code errs either way. */
    private Arrival withEcho(Patch patch, Vec3 direction, double yawRad, boolean bent) {
        long key = patch.key;
        Vec3 apart = mirrored(direction, level(yawRad + Math.PI * patches.at(key, 5)))
                .minus(direction);
        double strength = 0.1 + 0.5 * patches.at(key, 2);
        double size = bent ? 1.5 : 1;
        return new Arrival(
                direction.plus(apart.times(0.3 * strength * strength)),
                bent ? 0.5 * patches.at(key, 6) : 0,
                new Arrival.Echo(
                        size * echoM(key, 10),
                        size * echoM(key, 12),
                        strength,
                        patches.at(key, 1) - apart.dot(level(yawRad)) * patch.pastCentreM),
                bent ? 5 + 9 * patches.at(key, 8) : 4 * patches.at(key, 8),
                bent ? key : 0);
    }

    private double echoM(long key, int draw) {
        return (patches.at(key, draw) < SHORT_SHARE ? -ECHO_SHORT_M : ECHO_LONG_M) * patches.exponential(key, draw + 1);
    }

    /** One mirror for all satellites behind the other row: together they tell of a place beyond the facade. */
    private Arrival offFacade(long facade, int svid, Vec3 direction, double yawRad) {
        Vec3 normal = level(yawRad + Math.PI / 2);
        double distanceM = walls.distanceM() * (0.7 + 0.6 * facades.at(facade, 1));
        return new Arrival(
                mirrored(direction, normal),
                2 * distanceM * Math.abs(direction.dot(normal)),
                Arrival.Echo.NONE,
                lossDb(facades.at(facade, 2), 0.7 * facades.at(facade, 3) + 0.3 * facades.at(facade, 10 + svid)),
                facade * 256 + 255);
    }

    /** A mirror of unit normal n at distance d adds 2 d |u.n| of path to a signal from the direction u. */
    private Arrival reflection(Patch patch, Vec3 direction, double yawRad) {
        long key = patch.key;
        Vec3 normal = level(yawRad + Math.PI * (patches.at(key, 4) < OBLIQUE_SHARE ? patches.at(key, 5) : 0.5));
        Vec3 mirrored = mirrored(direction, normal);
        // Farther walls and further bounces give the distance an exponential tail.
        double distanceM = walls.distanceM() * (0.7 + patches.exponential(key, 6));
        double growth = direction.minus(mirrored).dot(level(yawRad));
        double detourM = Math.max(0, 2 * distanceM * Math.abs(direction.dot(normal)) + growth * patch.pastCentreM);
        return new Arrival(mirrored, detourM, Arrival.Echo.NONE, lossDb(patches.at(key, 7), patches.at(key, 8)), key);
    }

    private static double lossDb(double kind, double share) {
        return kind < STRONG_SHARE ? 5 * share : 6 + 12 * share;
    }

    private static Vec3 mirrored(Vec3 direction, Vec3 normal) {
        return direction.minus(normal.times(2 * direction.dot(normal)));
    }

    private static Vec3 level(double angleRad) {
        return new Vec3(Math.cos(angleRad), Math.sin(angleRad), 0);
    }
}
