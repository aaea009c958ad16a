package io.posebound.estimation.horizon.constraint;

import io.posebound.estimation.horizon.algebra.NormalEquations;
import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.PlanarRow;
import io.posebound.estimation.horizon.history.Node;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.geo.Vec3;
import java.util.List;

/**
 * Carrier phase, at the epochs whose whole cycles are beyond doubt:
 *
 * <pre>true place of the antenna = the place that the phases give + error</pre>
 */
public record PhaseConstraint(List<Anchor> anchors) implements Constraint {
    /** The phases' place at one epoch, with the variances of its east, north and up. */
    public record Anchor(double timeS, Vec3 antennaM, Vec3 variancesM2) {}

    @Override
    public void addTo(NormalEquations equations, CandidateTrack track, double blurM) {
        List<Node> nodes = track.problem().nodes();
        int node = 0;
        for (Anchor anchor : anchors) {
            while (node < nodes.size() - 1 && nodes.get(node).timeS() < anchor.timeS) {
                node++;
            }
            if (nodes.get(node).timeS() == anchor.timeS) {
                PlanarRow place = track.trueAntenna(node, Planar.of(anchor.antennaM));
                equations.addGaussian(place, Planar.ONE, anchor.variancesM2.x(), anchor.variancesM2.y());
                equations.addGaussian(track.trueAntennaUp(node, -anchor.antennaM.z()), anchor.variancesM2.z());
            }
        }
    }
}
