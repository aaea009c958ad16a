package io.posebound.map.read;

import io.posebound.map.RoadMap;
import io.posebound.map.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.LineSegment;

/**
 * Finds where the road ends: the parts of a facet's edges with no other facet just beyond them. Seams between polygons,
 * overlaps and gaps within the vertex error are not kerbs.
 */
final class Kerbs {
    /** A kerb may be reported this far inside the road. */
    static final double TOLERANCE_M = 0.02;

    private record Span(double from, double to) {}

    private final RoadMap map;
    private final Topology topology;

    Kerbs(RoadMap map) {
        this.map = map;
        this.topology = new Topology(map);
    }

    List<LineSegment> of(int facet) {
        List<LineSegment> kerbs = new ArrayList<>(0);
        int[] neighbours = topology.neighbours(facet);
        for (int corner = 0; corner < 3; corner++) {
            LineSegment edge = edge(facet, corner);
            if (edge.getLength() == 0) {
                continue;
            }
            List<Span> covered = new ArrayList<>(List.of(new Span(1, 1)));
            for (double beyondM : new double[] {TOLERANCE_M, TOLERANCE_M + 2 * map.statedHorizontalErrorM()}) {
                LineSegment probe = edge.offset(-beyondM);
                for (int neighbour : neighbours) {
                    addCovered(probe, neighbour, covered);
                }
            }
            covered.sort(Comparator.comparingDouble(Span::from));
            double reached = 0;
            for (Span span : covered) {
                if (span.from() > reached) {
                    kerbs.add(new LineSegment(edge.pointAlong(reached), edge.pointAlong(span.from())));
                }
                reached = Math.max(reached, span.to());
            }
        }
        return kerbs;
    }

    /** Cyrus and Beck's clipping of the probe by a facet, which is grown a little to close hairline cracks. */
    private void addCovered(LineSegment probe, int facet, List<Span> covered) {
        double from = 0;
        double to = 1;
        for (int corner = 0; corner < 3; corner++) {
            LineSegment edge = edge(facet, corner);
            double marginM2 = 0.5 * TOLERANCE_M * edge.getLength();
            double start = Outline.cross(edge.p0, edge.p1, probe.p0) + marginM2;
            double end = Outline.cross(edge.p0, edge.p1, probe.p1) + marginM2;
            if (start < 0 && end < 0) {
                return;
            } else if (start < 0) {
                from = Math.max(from, start / (start - end));
            } else if (end < 0) {
                to = Math.min(to, start / (start - end));
            }
        }
        if (from < to) {
            covered.add(new Span(from, to));
        }
    }

    private LineSegment edge(int facet, int corner) {
        int next = (corner + 1) % 3;
        return new LineSegment(
                map.east(facet, corner), map.north(facet, corner), map.east(facet, next), map.north(facet, next));
    }
}
