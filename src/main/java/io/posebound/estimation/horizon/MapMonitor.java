package io.posebound.estimation.horizon;

import io.posebound.map.Clearance;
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
    private static final double OFF_ROAD_M = Tune.get("offroad", 1.5);

    private static final double SLACK_SHARE = 0.5;

    /** So much track on either side of such a place is let off too. */
    private static final double MARGIN_M = Tune.get("margin", 25);

    /** The map is set aside when the ranges are e to this power likelier without it, and taken back at half that. */
    private static final double STRAIN = Tune.get("strain", 30);

    private static final double TELLING_HEIGHT_M = 8;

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

    /** Judges the map by the best fits with it and without it. */
    Trust judge(Scene scene, Road road, PointFit.Result with, PointFit.Result without) {
        System.setProperty("note", String.format("strain %.1f", with.rangeCost() - without.rangeCost())); // DEBUG
        strained = with.rangeCost() - without.rangeCost() > (strained ? STRAIN / 2 : STRAIN);
        if (strained) {
            return Trust.none(scene, blame(scene, road, without.state()));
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

    /** Names the likely cause of a contradiction with the map, given the best state without it. */
    static String blame(Scene scene, Road road, double[] state) {
        if (road.slabs().find(state[State.EAST], state[State.NORTH], 10)) {
            double aboveM = state[State.UP]
                    - Math.max(road.slabs().upLoM(), Math.min(road.slabs().upHiM(), state[State.UP]));
            if (Math.abs(aboveM) > TELLING_HEIGHT_M) {
                return String.format(
                        Locale.ROOT,
                        "without the map: the ranges put the road %.0f m %s it; check its height reference",
                        Math.abs(aboveM),
                        aboveM > 0 ? "above" : "below");
            }
        }
        return "off the map: the ranges and the odometry fit none of its roads";
    }
}
