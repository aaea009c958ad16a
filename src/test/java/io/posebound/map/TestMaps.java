package io.posebound.map;

import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import java.util.List;

/** Builds small maps straight in east, north and up. */
public final class TestMaps {
    public static final LocalFrame FRAME = new LocalFrame(new Geodetic(48.85, 2.35, 80));

    private final Mesh mesh = new Mesh();
    private final double horizontalErrorM;
    private final double verticalErrorM;
    private Levels levels = Levels.GROUND;

    /** An infinite vertical error leaves heights free. */
    public TestMaps(double horizontalErrorM, double verticalErrorM) {
        this.horizontalErrorM = horizontalErrorM;
        this.verticalErrorM = verticalErrorM;
    }

    /** Sets the levels of what is added next. */
    public TestMaps on(Levels next) {
        levels = next;
        return this;
    }

    /** East, north and up of each of the three corners. */
    public TestMaps triangle(double... c) {
        int first = mesh.vertex(c[0], c[1], c[2]);
        mesh.addFacet(
                first,
                mesh.vertex(c[3], c[4], c[5]),
                mesh.vertex(c[6], c[7], c[8]),
                verticalErrorM,
                levels,
                List.of("r" + mesh.facetCount() / 2));
        return this;
    }

    /** A level rectangle of two facets. */
    public TestMaps rectangle(double eLo, double eHi, double nLo, double nHi, double up) {
        return triangle(eLo, nLo, up, eHi, nLo, up, eHi, nHi, up).triangle(eLo, nLo, up, eHi, nHi, up, eLo, nHi, up);
    }

    public RoadMap build() {
        return build(FRAME);
    }

    public RoadMap build(LocalFrame frame) {
        return new RoadMap(frame, mesh, horizontalErrorM, 0);
    }
}
