package io.posebound.map;

import io.posebound.interval.Box;
import java.util.Arrays;

/** Fits one of the {@link Slabs}: clips the facets to the window, and tries the directions of their edges. */
final class SlabFitter {
    static final int NORMAL_EAST = 0;
    static final int NORMAL_NORTH = 1;
    static final int LO = 2;
    static final int HI = 3;
    static final int UP_LO = 4;
    static final int UP_HI = 5;
    static final int SOLID = 6;
    static final int GAP_LO = 7;
    static final int GAP_HI = 8;
    static final int FIELDS = 9;

    /** A larger window, or one with more vertices than are kept, gets its bounding box alone. */
    private static final double LARGEST_HALF_SIDE_M = 50;

    private static final int MOST_VERTICES = 2048;
    private static final int MOST_DIRECTIONS = 32;

    private final RoadMap map;
    private final RoadContractor contractor;
    private final FacetClipper clipper = new FacetClipper();
    private final FacetSet facets = new FacetSet();
    private final Box window = new Box(3);

    /** Of the clipped facets, from the window's centre. */
    private final double[] east = new double[MOST_VERTICES];

    private final double[] north = new double[MOST_VERTICES];
    private final double[] normals = new double[2 * MOST_DIRECTIONS];
    /** The first vertex of each clipped facet, then the end; and each one's extent along the direction being tried. */
    private final int[] firstVertex = new int[MOST_VERTICES + 1];

    private final double[] los = new double[MOST_VERTICES];
    private final double[] his = new double[MOST_VERTICES];
    private double gapLo;
    private double gapHi;
    private int pieces;
    private int vertices;
    private int directions;
    private double areaM2;

    SlabFitter(RoadMap map) {
        this.map = map;
        this.contractor = new RoadContractor(map);
    }

    /** Writes the slab of a window. Where there is no road, its heights are an empty interval. */
    void fit(double centreE, double centreN, double halfM, double[] out, int at) {
        window.set(0, centreE - halfM, centreE + halfM);
        window.set(1, centreN - halfM, centreN + halfM);
        window.set(2, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        double errorM = map.horizontalErrorM(window) + FacetClipper.SLACK_M;
        out[at + SOLID] = 0;
        if (halfM > LARGEST_HALF_SIDE_M || !clipFacets(centreE, centreN, halfM + errorM, out, at)) {
            boolean road = contractor.contract(window);
            int axis = window.width(0) < window.width(1) ? 0 : 1;
            setSlab(1 - axis, axis, window.lo(axis), window.hi(axis), out, at);
            out[at + UP_LO] = road ? window.lo(2) : Double.POSITIVE_INFINITY;
            out[at + UP_HI] = road ? window.hi(2) : Double.NEGATIVE_INFINITY;
        } else if (vertices > 0) {
            chooseDirection(centreE, centreN, halfM + errorM, errorM, out, at);
        }
    }

    /** Collects vertices, directions, area and heights. Returns false when there are too many vertices. */
    private boolean clipFacets(double centreE, double centreN, double halfM, double[] out, int at) {
        vertices = 0;
        pieces = 0;
        directions = 0;
        areaM2 = 0;
        out[at + UP_LO] = Double.POSITIVE_INFINITY;
        out[at + UP_HI] = Double.NEGATIVE_INFINITY;
        map.facetsIn(centreE - halfM, centreE + halfM, centreN - halfM, centreN + halfM, facets);
        for (int i = 0; i < facets.size(); i++) {
            clipper.load(map, facets.get(i));
            if (!clipper.keepBetween(0, centreE - halfM, centreE + halfM)
                    || !clipper.keepBetween(1, centreN - halfM, centreN + halfM)) {
                continue;
            }
            if (vertices + clipper.size() > MOST_VERTICES) {
                return false;
            }
            double upErrorM = map.verticalErrorM(facets.get(i)) + FacetClipper.SLACK_M;
            out[at + UP_LO] = Math.min(out[at + UP_LO], clipper.min(2) - upErrorM);
            out[at + UP_HI] = Math.max(out[at + UP_HI], clipper.max(2) + upErrorM);
            int first = vertices;
            for (int vertex = 0; vertex < clipper.size(); vertex++) {
                east[vertices] = clipper.coordinate(vertex, 0) - centreE;
                north[vertices++] = clipper.coordinate(vertex, 1) - centreN;
            }
            firstVertex[++pieces] = vertices;
            for (int from = vertices - 1, to = first; to < vertices; from = to++) {
                areaM2 += (east[from] * north[to] - east[to] * north[from]) / 2;
                addDirection(east[to] - east[from], north[to] - north[from], halfM / 4);
            }
        }
        return true;
    }

    private void addDirection(double e, double n, double shortestM) {
        double lengthM = Math.sqrt(e * e + n * n);
        if (lengthM < Math.min(1, shortestM) || directions == MOST_DIRECTIONS) {
            return;
        }
        for (int i = 0; i < directions; i++) {
            if (Math.abs(normals[2 * i] * e + normals[2 * i + 1] * n) < 0.01 * lengthM) {
                return;
            }
        }
        normals[2 * directions] = -n / lengthM;
        normals[2 * directions + 1] = e / lengthM;
        directions++;
    }

    /** Takes the direction whose slab leaves least of the window. */
    private void chooseDirection(double centreE, double centreN, double halfM, double errorM, double[] out, int at) {
        if (directions == 0) {
            addDirection(1, 0, 0);
        }
        double leastM2 = Double.POSITIVE_INFINITY;
        for (int i = 0; i < directions; i++) {
            double e = normals[2 * i];
            double n = normals[2 * i + 1];
            project(e, n);
            double lo = los[0];
            double hi = his[pieces - 1];
            double leftM2 = areaBelow(hi, e, n, halfM)
                    - areaBelow(gapHi, e, n, halfM)
                    + areaBelow(gapLo, e, n, halfM)
                    - areaBelow(lo, e, n, halfM);
            if (leftM2 < leastM2) {
                leastM2 = leftM2;
                double width = Math.abs(e) + Math.abs(n);
                double edgeM = (halfM - FacetClipper.SLACK_M) * width;
                double centre = e * centreE + n * centreN;
                setSlab(
                        e,
                        n,
                        lo > -edgeM ? centre + lo - errorM * width : Double.NEGATIVE_INFINITY,
                        hi < edgeM ? centre + hi + errorM * width : Double.POSITIVE_INFINITY,
                        out,
                        at);
                out[at + GAP_LO] = centre + gapLo + errorM * width;
                out[at + GAP_HI] = centre + gapHi - errorM * width;
            }
        }
        out[at + SOLID] = Math.abs(areaM2 - leastM2) < 0.02 * leastM2 ? 1 : 0;
    }

    /** Sorts the ends of the pieces along a direction, and finds the widest gap: where as many have ended as begun. */
    private void project(double e, double n) {
        for (int piece = 0; piece < pieces; piece++) {
            double lo = Double.POSITIVE_INFINITY;
            double hi = Double.NEGATIVE_INFINITY;
            for (int vertex = firstVertex[piece]; vertex < firstVertex[piece + 1]; vertex++) {
                double offset = e * east[vertex] + n * north[vertex];
                lo = offset < lo ? offset : lo;
                hi = offset > hi ? offset : hi;
            }
            los[piece] = lo;
            his[piece] = hi;
        }
        Arrays.sort(los, 0, pieces);
        Arrays.sort(his, 0, pieces);
        gapLo = 0;
        gapHi = 0;
        for (int piece = 1; piece < pieces; piece++) {
            if (los[piece] - his[piece - 1] > gapHi - gapLo) {
                gapLo = his[piece - 1];
                gapHi = los[piece];
            }
        }
    }

    /** The area of the window on one side of a line: the distribution of a sum of two uniform variables. */
    private static double areaBelow(double offsetM, double e, double n, double halfM) {
        double wide = halfM * Math.max(Math.abs(e), Math.abs(n));
        double narrow = halfM * Math.min(Math.abs(e), Math.abs(n)) + 1e-9;
        double corner = Math.max(0, wide + narrow - Math.abs(offsetM));
        double beyond = corner < 2 * narrow ? corner * corner / (8 * wide * narrow) : (corner - narrow) / (2 * wide);
        return 4 * halfM * halfM * (offsetM < 0 ? beyond : 1 - beyond);
    }

    private static void setSlab(double e, double n, double lo, double hi, double[] out, int at) {
        out[at + NORMAL_EAST] = e;
        out[at + NORMAL_NORTH] = n;
        out[at + LO] = lo;
        out[at + HI] = hi;
        out[at + GAP_LO] = 0;
        out[at + GAP_HI] = 0;
    }
}
