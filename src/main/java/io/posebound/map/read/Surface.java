package io.posebound.map.read;

import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.map.MapSource;
import io.posebound.map.Mesh;
import io.posebound.map.RoadMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Collects the polygons of any format, and makes the map of them.
 *
 * <p>A point is a {@link Coordinate} of longitude, latitude and ellipsoidal height, the last NaN where the file has
 * none. Longitudes run on past ±180°, so the date line is no seam.
 */
final class Surface {
    static final int MAX_FACETS = 20_000_000;
    static final double MAX_EDGE_M = 50_000;
    static final double MAX_SPAN_M = 500_000;

    /** Above the length of any degree of latitude. */
    static final double METRES_PER_DEGREE = 111_700;

    /** Longer facets are split, so that they follow the Earth's curve to a few millimetres. */
    private static final double LONGEST_FACET_M = 250;

    private final Import job;
    private final String format;
    private final Heights heights;
    private final Accuracy accuracy;
    private final Mesh mesh = new Mesh();
    private final Envelope degrees = new Envelope();
    private double firstLonDeg = Double.NaN;
    private @Nullable Double fileHorizontalErrorM;
    private double addedHorizontalErrorM;
    private double longestGridBendM;
    private double longestFacetM;
    private int facetsWithHeight;
    private double sumOfHeightsM;

    Surface(Import job, String format, Heights heights, Accuracy accuracy) {
        this.job = job;
        this.format = format;
        this.heights = heights;
        this.accuracy = accuracy;
    }

    /** Checks a position from the file, and makes a point of it. */
    Coordinate point(Geodetic position) {
        if (!(Math.abs(position.latDeg()) <= 90 && Math.abs(position.lonDeg()) <= 360)) {
            throw job.error(
                    "longitude " + position.lonDeg() + ", latitude " + position.latDeg() + " is not on Earth",
                    "Check their order; for coordinates in metres, set crs or origin");
        }
        if (Double.isNaN(firstLonDeg)) {
            firstLonDeg = position.lonDeg();
        }
        double lonDeg = position.lonDeg() - 360 * Math.rint((position.lonDeg() - firstLonDeg) / 360);
        return new Coordinate(lonDeg, position.latDeg(), heights.ellipsoidalM(position.heightM()));
    }

    /** Takes the file's own bound. */
    void stateHorizontalError(double errorM) {
        fileHorizontalErrorM = bound(fileHorizontalErrorM, errorM, 0);
    }

    void widenHorizontalError(double byM) {
        addedHorizontalErrorM += byM;
    }

    /** The larger of two bounds where both are given, and the default only where neither is. */
    private static double bound(@Nullable Double one, @Nullable Double other, double defaultM) {
        if (one == null || other == null) {
            return Objects.requireNonNullElse(one == null ? other : one, defaultM);
        }
        return Math.max(one, other);
    }

    /** Adds an outline, followed by its holes. Rings may be open or closed, and run either way round. */
    void addPolygon(List<Coordinate[]> rings, Traits traits) {
        for (Coordinate[] ring : rings) {
            for (int i = 0; i < ring.length; i++) {
                checkEdge(ring[i], ring[(i + 1) % ring.length], MAX_EDGE_M);
            }
        }
        Outline outline = new Outline(rings);
        if (outline.hasSomeHeightsOnly()) {
            job.count("polygons with heights at only some corners, read as having none");
        }
        int before = mesh.facetCount();
        Triangulation.of(outline, job, (a, b, c, doubtM) -> addTriangle(a, b, c, doubtM + gridBendM(a, b, c), traits));
        if (mesh.facetCount() == before) {
            job.count("polygons without area, skipped");
        }
    }

    /** Refuses an edge that can only come of a wrong coordinate. */
    void checkEdge(Coordinate from, Coordinate to, double limitM) {
        double lengthM = distanceM(from, to);
        if (lengthM > limitM) {
            throw job.error(
                    String.format(
                            Locale.ROOT,
                            "an edge is %.1f km long, and the limit is %.0f km",
                            lengthM / 1000,
                            limitM / 1000),
                    "Look for a misplaced point, or for coordinates that start again in the next grid square");
        }
    }

    /** Good to a per cent, for points that are close to each other. */
    static double distanceM(Coordinate from, Coordinate to) {
        double east = (to.x - from.x) * Math.cos(Math.toRadians(0.5 * (from.y + to.y)));
        double north = to.y - from.y;
        return METRES_PER_DEGREE * Math.sqrt(east * east + north * north);
    }

    /** What is flat in a file's own grid is not quite so in degrees, and splitting it afterwards mends nothing. */
    private double gridBendM(Coordinate a, Coordinate b, Coordinate c) {
        if (!job.isInGrid()) {
            return 0;
        }
        double bendM = curvatureM(Math.max(distanceM(a, b), Math.max(distanceM(b, c), distanceM(c, a))), a.y);
        longestGridBendM = Math.max(longestGridBendM, bendM);
        return bendM;
    }

    private void addTriangle(Coordinate a, Coordinate b, Coordinate c, double doubtM, Traits traits) {
        double ab = distanceM(a, b);
        double bc = distanceM(b, c);
        double ca = distanceM(c, a);
        double longestM = Math.max(ab, Math.max(bc, ca));
        if (longestM <= LONGEST_FACET_M) {
            longestFacetM = Math.max(longestFacetM, longestM);
            addFacet(a, b, c, doubtM, traits);
        } else if (ab == longestM) {
            split(a, b, c, doubtM, traits);
        } else if (bc == longestM) {
            split(b, c, a, doubtM, traits);
        } else {
            split(c, a, b, doubtM, traits);
        }
    }

    private void split(Coordinate a, Coordinate b, Coordinate apex, double doubtM, Traits traits) {
        Coordinate middle = new Coordinate(0.5 * (a.x + b.x), 0.5 * (a.y + b.y), 0.5 * (a.z + b.z));
        addTriangle(a, middle, apex, doubtM, traits);
        addTriangle(middle, b, apex, doubtM, traits);
    }

    private void addFacet(Coordinate a, Coordinate b, Coordinate c, double doubtM, Traits traits) {
        if (mesh.facetCount() == MAX_FACETS) {
            throw job.error("the map has more than " + MAX_FACETS + " facets", "Cut it to the area of operation");
        }
        MapSource source = job.source();
        double errorM = Double.POSITIVE_INFINITY;
        if (!Double.isNaN(a.z)) {
            facetsWithHeight++;
            sumOfHeightsM += a.z;
            errorM = bound(source.verticalErrorM(), traits.verticalErrorM(), accuracy.verticalM());
        } else if (source.groundHeightM() != null) {
            errorM = bound(source.verticalErrorM(), traits.verticalErrorM(), Accuracy.GROUND_HEIGHT_M);
        }
        errorM += doubtM + 0.5 * (traits.aboveM() + traits.belowM());
        double liftM = 0.5 * (traits.aboveM() - traits.belowM());

        mesh.addFacet(vertex(a, liftM), vertex(b, liftM), vertex(c, liftM), errorM, traits.levels(), traits.roads());
    }

    private int vertex(Coordinate point, double liftM) {
        degrees.expandToInclude(point);
        Double groundM = job.source().groundHeightM();
        return mesh.vertex(point.x, point.y, (Double.isNaN(point.z) && groundM != null ? groundM : point.z) + liftM);
    }

    /** Ends the collection. */
    LoadedMap build() {
        job.atWholeFile();
        checkExtent();
        job.progress().report("Indexing", 0, 1);
        MapSource source = job.source();
        double heightM = facetsWithHeight > 0
                ? Math.rint(sumOfHeightsM / facetsWithHeight)
                : Objects.requireNonNullElse(source.groundHeightM(), 0.0);
        Coordinate centre = degrees.centre();
        LocalFrame frame = new LocalFrame(new Geodetic(centre.y, Math.IEEEremainder(centre.x, 360), heightM));
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            double z = mesh.coordinate(vertex, 2);
            Vec3 local = frame.fromGeodetic(new Geodetic(
                    mesh.coordinate(vertex, 1), mesh.coordinate(vertex, 0), Double.isNaN(z) ? heightM : z));
            mesh.moveVertex(vertex, local.x(), local.y(), local.z());
        }
        double errorM =
                bound(source.horizontalErrorM(), fileHorizontalErrorM, accuracy.horizontalM() + job.datumErrorM())
                        + addedHorizontalErrorM
                        + longestGridBendM;
        double curvatureM = curvatureM(longestFacetM, Math.max(-degrees.getMinY(), degrees.getMaxY()));
        RoadMap map = new RoadMap(frame, mesh, errorM, curvatureM);
        job.progress().report("Indexing", 1, 1);
        remarkOnHeights(map);
        String origins = heights.describe(facetsWithHeight, map.facetCount());
        if (source.erosionM() > 0) {
            Mesh eroded = Erosion.of(map, source.erosionM(), job.progress());
            if (eroded.facetCount() == 0) {
                throw job.error(
                        "erosion leaves nothing of the roads", "Set erosion_m to half the vehicle's width, or less");
            }
            map = new RoadMap(frame, eroded, errorM, curvatureM);
        }
        return new LoadedMap(map, format, origins, job.notes());
    }

    private void remarkOnHeights(RoadMap map) {
        if (map.freeFacetCount() > 0) {
            job.remark((map.freeFacetCount() == map.facetCount() ? "the map has" : "part of the map has")
                    + " no heights, so they are left free; ground_height_m would give smaller domains");
        }
        if (job.source().groundHeightM() != null && facetsWithHeight == map.facetCount()) {
            job.remark(
                    "ground_height_m is not used, as the file has heights; height_reference = \"ignore\" drops them");
        }
    }

    private void checkExtent() {
        if (mesh.facetCount() == 0) {
            String notes = String.join("; ", job.notes());
            throw job.error(
                    "the map holds no road surface" + (notes.isEmpty() ? "" : " (" + notes + ")"),
                    "Give polygons, OpenStreetMap ways with a drivable highway tag and their nodes, road lanelets"
                            + " or mesh faces");
        }
        double spanM = distanceM(
                new Coordinate(degrees.getMinX(), degrees.getMinY()),
                new Coordinate(degrees.getMaxX(), degrees.getMaxY()));
        if (spanM > MAX_SPAN_M) {
            throw job.error(
                    String.format(
                            Locale.ROOT,
                            "the map spans %.0f km, and the limit is %.0f km",
                            spanM / 1000,
                            MAX_SPAN_M / 1000),
                    "Cut it to the area of operation, or remove what is misplaced");
        }
    }

    /**
     * Linear interpolation over a triangle with sides up to L is off by at most L² / 6 times the curvature. That is
     * 1 / R downwards, and tan(latitude) / R sideways for a line that is straight in degrees.
     */
    private static double curvatureM(double sideM, double latDeg) {
        double tan = Math.tan(Math.toRadians(Math.min(89.9, Math.abs(latDeg))));
        return sideM * sideM / 6 * (1 + tan) / RoadMap.EARTH_RADIUS_M;
    }
}
