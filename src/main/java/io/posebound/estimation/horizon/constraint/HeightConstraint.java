package io.posebound.estimation.horizon.constraint;

import static io.posebound.estimation.horizon.track.Unknowns.MAP_UP;

import io.posebound.estimation.horizon.algebra.NormalEquations;
import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.Row;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.interval.Box;
import io.posebound.map.RoadContractor;
import java.util.ArrayList;
import java.util.List;

/**
 * The map's heights, wherever the track is near a road:
 *
 * <pre>up of the reference point = up of the road + steady error of the map + local error</pre>
 */
public final class HeightConstraint implements Constraint {
    /** A local error lasts for this much road. */
    private static final double LASTS_M = 100;

    /** The body moves on its springs. */
    private static final double SPRINGS_M = 0.1;

    private static final double NEAREST_M = 4;
    private static final double FARTHEST_M = 40;

    /** The heights that the roads near a node have, the map's error included. */
    private record Level(int node, double upM, double halfM) {}

    private final List<Level> levels = new ArrayList<>();

    /** Looks the roads up within {@code reachM} of a track. */
    public HeightConstraint(RoadContractor road, CandidateTrack near, double reachM) {
        double withinM = Math.max(NEAREST_M, Math.min(FARTHEST_M, reachM));
        double halfErrorM = near.problem().settings().vehicle().antennaErrorM().z() + SPRINGS_M;
        for (int node = 0; node < near.problem().unknowns().nodes(); node++) {
            Planar at = near.reference(node).value();
            Box box = Box.of(
                    at.x() - withinM,
                    at.x() + withinM,
                    at.y() - withinM,
                    at.y() + withinM,
                    Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY);
            if (road.contract(box)) {
                levels.add(new Level(node, box.mid(2), box.width(2) / 2 + halfErrorM));
            }
        }
    }

    /** Of the error that is steady; infinite where no road is near. */
    public double steadyVarianceM2() {
        return levels.isEmpty()
                ? Double.POSITIVE_INFINITY
                : Bounds.variance(
                        levels.stream().mapToDouble(Level::halfM).min().orElseThrow());
    }

    @Override
    public void addTo(NormalEquations equations, CandidateTrack track, double blurM) {
        if (levels.isEmpty()) {
            return;
        }
        int steady = track.problem().unknowns().common(MAP_UP);
        equations.addGaussian(new Row().of(track.common(MAP_UP)).by(steady, 1), steadyVarianceM2());
        for (Level level : levels) {
            double pathM = track.problem().nodes().get(level.node).leg().pathM();
            double weight = Math.max(1.0 / levels.size(), Math.min(1, pathM / LASTS_M));
            double antennaM = track.problem().settings().vehicle().antennaM().z();
            Row error = track.trueAntennaUp(level.node, -antennaM - level.upM - track.common(MAP_UP))
                    .by(steady, -1);
            equations.addGaussian(error, Bounds.variance(level.halfM) / weight);
        }
    }
}
