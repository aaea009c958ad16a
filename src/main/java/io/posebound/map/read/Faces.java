package io.posebound.map.read;

import io.posebound.map.MapSource.HeightReference;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** What OBJ and PLY share: numbered vertices with x east, y north and z up, and faces made of them. */
final class Faces {
    static final int MAX_CORNERS = 100_000;

    /** A face steeper than 60° is a wall or a kerb. */
    private static final double LEAST_NORMAL_UP = 0.5;

    private static final double MOST_WALLS_PER_ROAD = 20;

    private final Import job;
    private final Surface surface;
    private final Placement placement;

    /** Longitude, latitude and height of each vertex, and its z in the file, which shows slopes in any case. */
    private final Doubles vertices = new Doubles();

    private double roadAreaM2;
    private double wallAreaM2;

    Faces(Import job, String format) {
        if (!Placement.isDeclared(job.source())) {
            throw job.error(
                    "a mesh does not say where on Earth it lies",
                    "Set origin = [latitude, longitude, height], or crs, such as \"EPSG:2154\" for Lambert-93");
        }
        // An origin's height is ellipsoidal. A national grid comes with heights of either kind.
        Heights heights = new Heights(job, job.source().crs() == null ? HeightReference.ELLIPSOID : null);
        this.job = job;
        this.surface = new Surface(job, format, heights, Accuracy.SURFACES);
        this.placement = Placement.of(job);
    }

    int vertexCount() {
        return vertices.size() / 4;
    }

    void addVertex(double x, double y, double z) {
        if (!Double.isFinite(x + y + z)) {
            throw job.error("a coordinate is not a number", "Export the mesh again");
        }
        if (vertexCount() == Surface.MAX_FACETS) {
            throw job.error("the mesh has more than " + Surface.MAX_FACETS + " vertices", "Cut it to the roads needed");
        }
        Coordinate point = surface.point(placement.place(x, y, z));
        vertices.add(point.x);
        vertices.add(point.y);
        vertices.add(point.z);
        vertices.add(z);
    }

    /** Vertices are numbered from 0, and exist. */
    void addFace(int[] corners) {
        if (corners.length < 3) {
            throw job.error("a face has fewer than three corners", "Remove it");
        }
        Coordinate[] ring = new Coordinate[corners.length];
        for (int i = 0; i < ring.length; i++) {
            int at = 4 * corners[i];
            ring[i] = new Coordinate(vertices.get(at), vertices.get(at + 1), vertices.get(at + 2));
        }
        if (isWall(ring, corners)) {
            job.count("faces steeper than 60°, skipped");
        } else {
            surface.addPolygon(List.<Coordinate[]>of(ring), Traits.PLAIN);
        }
    }

    /** By Newell's normal, whose length is twice the area. It also adds the area to its sum. */
    private boolean isWall(Coordinate[] ring, int[] corners) {
        double metresEast = Surface.METRES_PER_DEGREE * Math.cos(Math.toRadians(ring[0].y));
        double east = 0;
        double north = 0;
        double up = 0;
        for (int i = 0; i < ring.length; i++) {
            int j = (i + 1) % ring.length;
            double zi = vertices.get(4 * corners[i] + 3);
            double zj = vertices.get(4 * corners[j] + 3);
            east += (ring[i].y - ring[j].y) * Surface.METRES_PER_DEGREE * (zi + zj);
            north += (ring[j].x - ring[i].x) * metresEast * (zi + zj);
            up += Outline.cross(ring[0], ring[i], ring[j]) * metresEast * Surface.METRES_PER_DEGREE;
        }
        double length = Math.sqrt(east * east + north * north + up * up);
        boolean wall = Math.abs(up) < LEAST_NORMAL_UP * length;
        wallAreaM2 += wall ? length / 2 : 0;
        roadAreaM2 += wall ? 0 : length / 2;
        return wall;
    }

    /** Ends the mesh. {@code roundingM} is what the file's number format cost its coordinates. */
    Surface finish(double roundingM) {
        job.atWholeFile();
        if (wallAreaM2 > MOST_WALLS_PER_ROAD * roadAreaM2) {
            throw job.error("nearly all faces stand upright", "Export the mesh with z up, y north and x east");
        }
        surface.widenHorizontalError(roundingM);
        return surface;
    }
}
