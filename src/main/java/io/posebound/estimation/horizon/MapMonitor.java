package io.posebound.estimation.horizon;

import io.posebound.map.Clearance;
import io.posebound.map.Slabs;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Decides which part of the track is held to the map, by where the likeliest track leaves it. Whatever it decides, it
 * only takes constraints away, so it costs no risk; it is what keeps a wrong map from squeezing the domain off the
 * truth.
 */
final class MapMonitor {
    /** The likeliest track is off the map where it is this far from any road, plus a share of its own slack. */
    private static final double OFF_ROAD_M = 1.5;

    private static final double SLACK_SHARE = 0.5;

    /** So much track on either side of such a place is let off too. */
    private static final double MARGIN_M = 25;

    /**
     * The map is set aside when the ranges are e to this power likelier without it, plus so much for each fix, and
     * taken back at half that. A quarter is enough when the ranges also put the road at another height.
     */
    private static final double STRAIN = 15;

    private static final double STRAIN_A_FIX = 0.6;
    private static final double TELLING_HEIGHT_M = 15;

    /**
     * What may be taken from the map.
     *
     * @param mapped for each station
     * @param caveat why the present is not held to the map; empty when it is
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Trust(boolean[] mapped, String caveat) {
        static Trust whole(Scene scene) {
            boolean[] mapped = new boolean[scene.track().stations.size()];
            Arrays.fill(mapped, true);
            return new Trust(mapped, "");
        }

        static Trust none(Scene scene, String caveat) {
            return new Trust(new boolean[scene.track().stations.size()], caveat);
        }

        boolean isNone() {
            return Arrays.equals(mapped, new boolean[mapped.length]);
        }
    }

    private boolean strained;

    /**
     * Judges the map by the best fits with it and without it.
     *
     * @param settled whether the fit is good enough to tell where the track leaves the road
     */
    Trust judge(Scene scene, Road road, PointFit.Result with, PointFit.Result without, boolean settled) {
        double bearable = (STRAIN + STRAIN_A_FIX * scene.sightings().fixes())
                / (strained ? 2 : 1)
                / (Math.abs(heightAboveM(road, without.state())) > TELLING_HEIGHT_M ? 4 : 1);
        strained = with.rangeCost() - without.rangeCost() > bearable;
        if (strained || !settled) {
            return strained ? Trust.none(scene, blame(road, without.state())) : Trust.whole(scene);
        }
        List<Station> stations = scene.track().stations;
        boolean[] mapped = Trust.whole(scene).mapped;
        Placement placement = new Placement(scene.track());
        placement.set(with.state());
        Clearance clearance = road.clearance();
        for (int off : scene.roadStations()) {
            placement.locate(off);
            if (clearance.atLeastM(placement.east, placement.north)
                    > Math.min(8, OFF_ROAD_M + SLACK_SHARE * scene.track().slackM(off))) {
                for (int i = 0; i < mapped.length; i++) {
                    mapped[i] &= Math.abs(stations.get(i).behindM()
                                    - stations.get(off).behindM())
                            > MARGIN_M;
                }
            }
        }
        return new Trust(mapped, mapped[0] ? "" : "off the map: the track leaves the mapped roads");
    }

    /** Whether the map costs the ranges enough that it may be set aside. */
    static boolean isDoubtful(PointFit.Result with, PointFit.Result without) {
        return with.rangeCost() - without.rangeCost() > STRAIN / 2;
    }

    /** Names the likely cause of a contradiction with the map, given the best state without it. */
    static String blame(Road road, double[] state) {
        double aboveM = heightAboveM(road, state);
        if (Math.abs(aboveM) < TELLING_HEIGHT_M / 2) {
            return "off the map: the ranges and the odometry fit none of its roads";
        }
        return String.format(
                Locale.ROOT,
                "without the map: the ranges put the road %.0f m %s it; check its height reference",
                Math.abs(aboveM),
                aboveM > 0 ? "above" : "below");
    }

    /** How far a state lies above all road near it, or below; 0 when there is none. */
    private static double heightAboveM(Road road, double[] state) {
        Slabs slabs = road.slabs();
        double upM = state[State.UP];
        boolean found = slabs.find(state[State.EAST], state[State.NORTH], 20);
        return found ? upM - Math.max(slabs.upLoM(), Math.min(slabs.upHiM(), upM)) : 0;
    }
}
