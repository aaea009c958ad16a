package io.posebound.map.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** A polygon's rings, open and without repeated points. Either every point has a height or none has. */
final class Outline {
    private final List<Coordinate[]> rings = new ArrayList<>();
    private final boolean someHeightsOnly;

    /** Rings of fewer than three points are left out; if the first is, all are. */
    Outline(List<Coordinate[]> given) {
        boolean with = false;
        boolean without = false;
        for (Coordinate[] ring : given) {
            Coordinate[] distinct = distinct(ring);
            if (distinct.length >= 3) {
                rings.add(distinct);
            } else if (rings.isEmpty()) {
                break;
            }
            for (Coordinate point : distinct) {
                with |= !Double.isNaN(point.z);
                without |= Double.isNaN(point.z);
            }
        }
        someHeightsOnly = with && without;
        if (someHeightsOnly) {
            rings.replaceAll(ring ->
                    Arrays.stream(ring).map(p -> new Coordinate(p.x, p.y)).toArray(Coordinate[]::new));
        }
    }

    private static Coordinate[] distinct(Coordinate[] ring) {
        Coordinate[] kept = new Coordinate[ring.length];
        int count = 0;
        for (int i = 0; i < ring.length; i++) {
            if (!ring[i].equals2D(ring[(i + 1) % ring.length])) {
                kept[count++] = ring[i];
            }
        }
        return Arrays.copyOf(kept, count);
    }

    List<Coordinate[]> rings() {
        return rings;
    }

    boolean hasSomeHeightsOnly() {
        return someHeightsOnly;
    }

    int pointCount() {
        return rings.stream().mapToInt(ring -> ring.length).sum();
    }

    /** Whether there is one ring, which always turns the same way and goes round once. */
    boolean isConvex() {
        if (rings.size() != 1) {
            return false;
        }
        Coordinate[] ring = rings.get(0);
        boolean left = false;
        boolean right = false;
        int reversals = 0;
        for (int i = 0; i < ring.length; i++) {
            Coordinate a = ring[i];
            Coordinate b = ring[(i + 1) % ring.length];
            Coordinate c = ring[(i + 2) % ring.length];
            left |= cross(a, b, c) > 0;
            right |= cross(a, b, c) < 0;
            reversals += (a.compareTo(b) < 0) == (b.compareTo(c) < 0) ? 0 : 1;
        }
        return !(left && right) && reversals == 2;
    }

    /**
     * How far any two triangulations can differ in height: the thickness of a slab that holds all the points. The slab
     * is level, or lies along Newell's mean plane of the outer ring, whichever is thinner.
     */
    double thicknessM() {
        Coordinate[] outer = rings.get(0);
        Coordinate first = outer[0];
        if (Double.isNaN(first.z) || (outer.length == 3 && rings.size() == 1)) {
            return 0;
        }
        double normalX = 0;
        double normalY = 0;
        double normalZ = 0;
        for (int i = 1; i + 1 < outer.length; i++) {
            Coordinate b = outer[i];
            Coordinate c = outer[i + 1];
            normalX += (b.y - first.y) * (c.z - first.z) - (b.z - first.z) * (c.y - first.y);
            normalY += (b.z - first.z) * (c.x - first.x) - (b.x - first.x) * (c.z - first.z);
            normalZ += cross(first, b, c);
        }
        double levelM = slabM(0, 0);
        double tiltedM = slabM(-normalX / normalZ, -normalY / normalZ);
        return tiltedM < levelM ? tiltedM : levelM;
    }

    private double slabM(double slopeX, double slopeY) {
        Coordinate first = rings.get(0)[0];
        double lo = Double.POSITIVE_INFINITY;
        double hi = Double.NEGATIVE_INFINITY;
        for (Coordinate[] ring : rings) {
            for (Coordinate point : ring) {
                double residualM = point.z - slopeX * (point.x - first.x) - slopeY * (point.y - first.y);
                lo = Math.min(lo, residualM);
                hi = Math.max(hi, residualM);
            }
        }
        return hi - lo;
    }

    /** Twice the area of a triangle, positive if it runs counter-clockwise. */
    static double cross(Coordinate a, Coordinate b, Coordinate c) {
        return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    }
}
