package io.posebound.estimation;

import io.posebound.geo.Vec3;
import io.posebound.gnss.Vicinity;
import io.posebound.interval.Box;
import io.posebound.map.RoadMap;
import io.posebound.odometry.Vehicle;

/** Where the antenna of a vehicle on a map can be, which lets fewer than four satellites give ranges. */
public final class MapVicinity {
    /** For a vehicle that has just left the map. */
    private static final double HORIZONTAL_MARGIN_M = 200;

    private static final double VERTICAL_MARGIN_M = 5;

    private MapVicinity() {}

    public static Vicinity of(RoadMap map, Vehicle vehicle) {
        Box extent = map.extent();
        double radiusM = Math.hypot(extent.width(0), extent.width(1)) / 2 + HORIZONTAL_MARGIN_M;
        double verticalErrorM = 0;
        for (int facet = 0; facet < map.facetCount(); facet++) {
            verticalErrorM = Math.max(verticalErrorM, map.verticalErrorM(facet));
        }
        // The frame is flat, so away from its origin a height is more than the up coordinate.
        double reachM = radiusM + Math.hypot(extent.mid(0), extent.mid(1));
        double curvatureM = reachM * reachM / (2 * RoadMap.EARTH_RADIUS_M);
        Vec3 centre = new Vec3(
                extent.mid(0), extent.mid(1), extent.mid(2) + vehicle.antennaM().z());
        return new Vicinity(
                map.frame().toGeodetic(centre),
                radiusM,
                extent.width(2) / 2 + verticalErrorM + curvatureM + VERTICAL_MARGIN_M);
    }
}
