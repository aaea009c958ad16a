package io.posebound.map.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.triangulate.polygon.ConstrainedDelaunayTriangulator;
import org.locationtech.jts.triangulate.tri.Tri;

/**
 * Cuts a polygon into triangles.
 *
 * <p>A file gives heights along the outline only. Inside, they depend on how the polygon is cut, and its author may
 * have meant another way. So each triangle comes with a doubt, to be added to its vertical error. In a small polygon it
 * covers every triangulation. A large one may run over hills, where that would be useless: there it covers the other
 * diagonal of each pair of neighbouring triangles.
 */
final class Triangulation {
    static final int SMALL_POLYGON_POINTS = 32;

    /** Ear clipping takes quadratic time, so polygons with more points are halved first. */
    private static final int LARGEST_PIECE_POINTS = 400;

    private static final int MAX_HALVINGS = 40;
    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    @FunctionalInterface
    interface Sink {
        void accept(Coordinate a, Coordinate b, Coordinate c, double doubtM);
    }

    private final Outline outline;
    private final Sink sink;
    private final double thicknessM;

    /** Degrees of longitude are scaled by this, so that shapes are true. */
    private final double shrink;

    private boolean judgedByNeighbours;

    private Triangulation(Outline outline, Sink sink) {
        this.outline = outline;
        this.sink = sink;
        this.thicknessM = outline.thicknessM();
        this.shrink = Math.cos(Math.toRadians(outline.rings().get(0)[0].y));
    }

    static void of(Outline outline, Import job, Sink sink) {
        if (outline.rings().isEmpty()) {
            return;
        }
        Coordinate[] outer = outline.rings().get(0);
        if (outer.length <= SMALL_POLYGON_POINTS && outline.isConvex()) {
            double doubtM = outline.thicknessM();
            for (int i = 1; i + 1 < outer.length; i++) {
                if (Outline.cross(outer[0], outer[i], outer[i + 1]) != 0) {
                    sink.accept(outer[0], outer[i], outer[i + 1], doubtM);
                }
            }
            return;
        }
        try {
            new Triangulation(outline, sink).cutAnyShape(job);
        } catch (TopologyException | IllegalStateException | IllegalArgumentException e) {
            throw job.error("the polygon cannot be cut into triangles", "Repair its outline, or split it");
        }
    }

    /** The polygons among the parts of a geometry. */
    static List<Polygon> polygonsOf(Geometry geometry) {
        List<Polygon> polygons = new ArrayList<>();
        geometry.apply(new PolygonExtracter(polygons));
        polygons.removeIf(Polygon::isEmpty);
        return polygons;
    }

    private void cutAnyShape(Import job) {
        List<LinearRing> rings = outline.rings().stream().map(this::closedRing).toList();
        LinearRing[] holes = rings.subList(1, rings.size()).toArray(LinearRing[]::new);
        Geometry shape = GEOMETRY.createPolygon(rings.get(0), holes);
        judgedByNeighbours = outline.pointCount() > SMALL_POLYGON_POINTS;
        if (!shape.isValid()) {
            job.count("polygons whose outline crosses itself or a hole, repaired");
            shape = GeometryFixer.fix(shape);
        }
        cut(shape, 0);
    }

    private LinearRing closedRing(Coordinate[] ring) {
        Coordinate[] closed = new Coordinate[ring.length + 1];
        for (int i = 0; i < closed.length; i++) {
            Coordinate point = ring[i % ring.length];
            closed[i] = new Coordinate(point.x * shrink, point.y, point.z);
        }
        return GEOMETRY.createLinearRing(closed);
    }

    private void cut(Geometry shape, int halvings) {
        for (Polygon polygon : polygonsOf(shape)) {
            if (polygon.getNumPoints() > LARGEST_PIECE_POINTS && halvings < MAX_HALVINGS) {
                for (Envelope half : halves(polygon.getEnvelopeInternal())) {
                    Geometry window = GEOMETRY.toGeometry(half);
                    cut(OverlayNGRobust.overlay(polygon, window, OverlayNG.INTERSECTION), halvings + 1);
                }
            } else {
                new ConstrainedDelaunayTriangulator(polygon).getTriangles().forEach(this::emit);
            }
        }
    }

    /** Their corners lie outside the polygon, so every new point is on an edge and takes its height from it. */
    private static List<Envelope> halves(Envelope bounds) {
        Coordinate centre = bounds.centre();
        Envelope all = bounds.copy();
        all.expandBy(bounds.maxExtent());
        return bounds.getWidth() > bounds.getHeight()
                ? List.of(
                        new Envelope(all.getMinX(), centre.x, all.getMinY(), all.getMaxY()),
                        new Envelope(centre.x, all.getMaxX(), all.getMinY(), all.getMaxY()))
                : List.of(
                        new Envelope(all.getMinX(), all.getMaxX(), all.getMinY(), centre.y),
                        new Envelope(all.getMinX(), all.getMaxX(), centre.y, all.getMaxY()));
    }

    private void emit(Tri triangle) {
        Coordinate[] corners = new Coordinate[3];
        double doubtM = judgedByNeighbours ? Math.min(thicknessM, flipDoubtM(triangle)) : thicknessM;
        for (int i = 0; i < 3; i++) {
            Coordinate point = triangle.getCoordinate(i);
            corners[i] = new Coordinate(point.x / shrink, point.y, point.z);
            if (Double.isNaN(point.z) && !Double.isNaN(outline.rings().get(0)[0].z)) {
                // A repair made this point. No point of the outline differs from another by more than their range.
                corners[i].z = outline.rings().get(0)[0].z;
                doubtM = heightRangeM();
            }
        }
        if (Outline.cross(corners[0], corners[1], corners[2]) != 0) {
            sink.accept(corners[0], corners[1], corners[2], doubtM);
        }
    }

    private double heightRangeM() {
        List<Coordinate> points = outline.rings().stream()
                .flatMap(ring -> List.of(ring).stream())
                .sorted(Comparator.comparingDouble(point -> point.z))
                .toList();
        return points.get(points.size() - 1).z - points.get(0).z;
    }

    /** Two ways to cut a quadrilateral differ most where its diagonals cross. */
    private static double flipDoubtM(Tri triangle) {
        double doubtM = 0;
        for (int edge = 0; edge < 3; edge++) {
            Tri neighbour = triangle.getAdjacent(edge);
            if (neighbour == null) {
                continue;
            }
            Coordinate a = triangle.getCoordinate(edge);
            Coordinate b = triangle.getCoordinate(Tri.next(edge));
            Coordinate c = triangle.getCoordinate(Tri.oppVertex(edge));
            Coordinate d = neighbour.getCoordinate(Tri.oppVertex(neighbour.getIndex(triangle)));
            double alongAb = Outline.cross(c, d, a) / (Outline.cross(c, d, a) - Outline.cross(c, d, b));
            double alongCd = Outline.cross(a, b, c) / (Outline.cross(a, b, c) - Outline.cross(a, b, d));
            double gapM = Math.abs(a.z + alongAb * (b.z - a.z) - c.z - alongCd * (d.z - c.z));
            if (alongAb >= 0 && alongAb <= 1 && gapM > doubtM) {
                doubtM = gapM;
            }
        }
        return doubtM;
    }
}
