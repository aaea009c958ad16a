package io.posebound.sim.sky;

import io.posebound.geo.Vec3;
import io.posebound.sim.road.Truth;
import io.posebound.sim.scenario.Dice;
import io.posebound.sim.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Rows of buildings on both sides of the route, which mask and reflect signals. All its chance is tied to the place
 * along the route, so a reflection lasts for metres of road, and for as long as the vehicle stands.
 */
final class Canyon {
    private static final double FRONTAGE_M = 25;
    private static final double GAP_SHARE = 0.12;
    private static final double MIN_PATCH_M = 6;
    private static final double MAX_PATCH_M = 25;

    /** Of reflections: those from a facade that is not parallel to the street, and those that lose little power. */
    private static final double OBLIQUE_SHARE = 0.4;

    private static final double STRONG_SHARE = 0.12;

    /** Of the reflection share: a signal in plain sight that an echo lengthens by a few metres. */
    private static final double ECHO_SHARE = 0.15;

    private static final double MAX_ECHO_M = 4;

    private final Scenario.Walls walls;
    private final double antennaHeightM;
    private final Dice buildings;
    private final Dice patches;

    /** How a signal arrives: from which direction, how much longer, and how much weaker than in the open. */
    record Arrival(Vec3 direction, double extraM, double lossDb) {}

    Canyon(Scenario.Walls walls, double antennaHeightM, Dice dice) {
        this.walls = walls;
        this.antennaHeightM = antennaHeightM;
        buildings = dice.forPurpose("buildings");
        patches = dice.forPurpose("reflections");
    }

    /** The signal from a direction (east, north, up), or null where none arrives. */
    @Nullable
    Arrival arrival(int svid, Vec3 direction, Truth truth) {
        if (walls.heightM() == 0) {
            return new Arrival(direction, 0, 0);
        }
        double patchM = MIN_PATCH_M + (MAX_PATCH_M - MIN_PATCH_M) * patches.at(svid, -1);
        double place = truth.routeM() / patchM + patches.at(svid, -2);
        long patch = (long) Math.floor(place) * 256 + svid;
        if (!masked(direction, truth)) {
            boolean echo = patches.at(patch, 0) < ECHO_SHARE * walls.reflectionShare();
            return new Arrival(
                    direction, echo ? MAX_ECHO_M * patches.at(patch, 1) : 0, echo ? 4 * patches.at(patch, 2) : 0);
        }
        if (patches.at(patch, 3) >= walls.reflectionShare()) {
            return null;
        }
        return reflection(patch, (place - Math.floor(place) - 0.5) * patchM, direction, truth.yawRad());
    }

    private boolean masked(Vec3 direction, Truth truth) {
        double leftward = direction.y() * Math.cos(truth.yawRad()) - direction.x() * Math.sin(truth.yawRad());
        long building = (long) Math.floor(truth.routeM() / FRONTAGE_M) * 2 + (leftward > 0 ? 1 : 0);
        if (buildings.at(building, 0) < GAP_SHARE) {
            return false;
        }
        double roofM = walls.heightM() * (0.6 + 0.8 * buildings.at(building, 1)) - antennaHeightM;
        return direction.z() * walls.distanceM() < roofM * Math.abs(leftward);
    }

    /** A mirror of unit normal n at distance d turns the direction u to u - 2 (u.n) n, and adds 2 d |u.n| of path. */
    private Arrival reflection(long patch, double pastCentreM, Vec3 direction, double yawRad) {
        boolean oblique = patches.at(patch, 4) < OBLIQUE_SHARE;
        double normalRad = yawRad + Math.PI * (oblique ? patches.at(patch, 5) : 0.5);
        Vec3 normal = new Vec3(Math.cos(normalRad), Math.sin(normalRad), 0);
        double incidence = direction.dot(normal);
        Vec3 mirrored = direction.minus(normal.times(2 * incidence));
        // Farther facades and further bounces give the distance an exponential tail.
        double distanceM = walls.distanceM() * (0.7 - Math.log(1 - patches.at(patch, 6)));
        double growth = direction.minus(mirrored).dot(new Vec3(Math.cos(yawRad), Math.sin(yawRad), 0));
        double extraM = Math.max(0, 2 * distanceM * Math.abs(incidence) + growth * pastCentreM);
        double loss = patches.at(patch, 8);
        return new Arrival(mirrored, extraM, patches.at(patch, 7) < STRONG_SHARE ? 5 * loss : 6 + 12 * loss);
    }
}
