package io.posebound.estimation.horizon;

import io.posebound.geo.Vec3;

/** The sums of a scene's tests for antennas that are known exactly, with no enclosure of the odometry in between. */
final class Sums {
    private Sums() {}

    /** By stretch and test, with the true track moved by an offset. */
    static double[][] along(Trip trip, Scene scene, Vec3 offsetM) {
        Sightings sightings = scene.sightings();
        double[][] byStretch = new double[sightings.stretches()][];
        double[] sums = new double[scene.misfit().tests()];
        Region region = new Region();
        for (int stretch = 0; stretch < byStretch.length; stretch++) {
            for (int fix = sightings.stretchStart[stretch]; fix < sightings.stretchStart[stretch + 1]; fix++) {
                Vec3 antenna = trip.place(scene.track().stations.get(sightings.station[fix]))
                        .plus(offsetM);
                region.eastM = antenna.x();
                region.northM = antenna.y();
                region.upM = antenna.z();
                scene.misfit().add(fix, region, sums);
            }
            byStretch[stretch] = sums.clone();
        }
        return byStretch;
    }

    static boolean exceedABudget(Trip trip, Scene scene, Vec3 offsetM) {
        double[][] sums = along(trip, scene, offsetM);
        for (int stretch = 0; stretch < sums.length; stretch++) {
            for (int test = 0; test < sums[stretch].length; test++) {
                if (!(sums[stretch][test] <= scene.misfit().budget(stretch, test))) {
                    return true;
                }
            }
        }
        return false;
    }
}
