package io.posebound.map.read;

import io.posebound.map.FacetSet;
import io.posebound.map.Levels;
import io.posebound.map.Mesh;
import io.posebound.map.RoadMap;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.operation.distance.DistanceOp;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.triangulate.polygon.PolygonTriangulator;
import org.locationtech.jts.triangulate.tri.Tri;

/**
 * Takes away the strip along the kerbs that the middle of a vehicle cannot reach. Each facet is cut on its own, by the
 * kerbs of its own level, and keeps its plane and bounds. Every approximation takes away too little.
 */
final class Erosion {
    /** A kerb further above or below belongs to another road. */
    private static final double SAME_ROAD_M = 1;

    private static final int CHORDS_PER_QUARTER_CIRCLE = 2;
    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    private final RoadMap map;
    private final double radiusM;
    private final List<List<LineSegment>> kerbsByFacet = new ArrayList<>();
    private final FacetSet nearby = new FacetSet();
    private final Mesh mesh = new Mesh();

    private Erosion(RoadMap map, double radiusM) {
        this.map = map;
        this.radiusM = radiusM;
    }

    /** What is left of the map, in its frame. It may be nothing. */
    static Mesh of(RoadMap map, double erosionM, Progress progress) {
        Erosion erosion = new Erosion(map, Math.max(0, erosionM - Kerbs.TOLERANCE_M));
        Kerbs kerbs = new Kerbs(map);
        for (int facet = 0; facet < map.facetCount(); facet++) {
            erosion.kerbsByFacet.add(List.copyOf(kerbs.of(facet)));
            progress.report("Finding kerbs", facet + 1L, map.facetCount());
        }
        for (int facet = 0; facet < map.facetCount(); facet++) {
            erosion.cut(facet);
            progress.report("Eroding", facet + 1L, map.facetCount());
        }
        return erosion.mesh;
    }

    private void cut(int facet) {
        Coordinate[] ring = new Coordinate[4];
        for (int i = 0; i < ring.length; i++) {
            ring[i] = new Coordinate(map.east(facet, i % 3), map.north(facet, i % 3));
        }
        Polygon triangle = GEOMETRY.createPolygon(ring);
        for (Tri piece : remainder(triangle, kerbsNear(facet, triangle))) {
            int[] vertices = new int[3];
            for (int i = 0; i < 3; i++) {
                Coordinate point = piece.getCoordinate(i);
                vertices[i] = mesh.vertex(point.x, point.y, map.upAt(facet, point.x, point.y));
            }
            mesh.addFacet(
                    vertices[0],
                    vertices[1],
                    vertices[2],
                    map.statedVerticalErrorM(facet),
                    map.levels(facet),
                    map.roads(facet));
        }
    }

    private List<Tri> remainder(Polygon triangle, List<Geometry> kerbs) {
        List<Tri> whole = List.of(Tri.create(triangle.getCoordinates()));
        if (kerbs.isEmpty()) {
            return whole;
        }
        try {
            Geometry strip = GEOMETRY.buildGeometry(kerbs).buffer(radiusM, CHORDS_PER_QUARTER_CIRCLE);
            return new PolygonTriangulator(OverlayNGRobust.overlay(triangle, strip, OverlayNG.DIFFERENCE))
                    .getTriangles();
        } catch (TopologyException | IllegalStateException e) {
            // A sliver too thin to cut stays whole, which loses no position.
            return whole;
        }
    }

    private List<Geometry> kerbsNear(int facet, Polygon triangle) {
        Envelope reach = triangle.getEnvelopeInternal().copy();
        reach.expandBy(radiusM);
        map.facetsIn(reach.getMinX(), reach.getMaxX(), reach.getMinY(), reach.getMaxY(), nearby);
        List<Geometry> found = new ArrayList<>();
        for (int i = 0; i < nearby.size(); i++) {
            int other = nearby.get(i);
            Levels levels = map.levels(other);
            if (!levels.hull(map.levels(facet)).equals(levels)) {
                continue;
            }
            for (LineSegment kerb : kerbsByFacet.get(other)) {
                Geometry line = kerb.toGeometry(GEOMETRY);
                if (triangle.isWithinDistance(line, radiusM) && isBeside(facet, other, line, triangle)) {
                    found.add(line);
                }
            }
        }
        return found;
    }

    private boolean isBeside(int facet, int other, Geometry kerb, Polygon triangle) {
        Coordinate[] nearest = DistanceOp.nearestPoints(triangle, kerb);
        double stepM = map.upAt(facet, nearest[0].x, nearest[0].y) - map.upAt(other, nearest[1].x, nearest[1].y);
        return Math.abs(stepM) <= SAME_ROAD_M;
    }
}
