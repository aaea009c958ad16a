package io.posebound.evaluation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.posebound.estimation.Domain;
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.map.RoadMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Projects roads, tracks and domains onto the report's one plane, in whole centimetres east and north. */
final class Drawing {
    private static final Vec3 EAST = new Vec3(1, 0, 0);

    private final LocalFrame plane;

    Drawing(Geodetic origin) {
        plane = new LocalFrame(origin);
    }

    /** Three corners for each facet, as a path. */
    void roads(MapExcerpt excerpt, ArrayNode out) {
        RoadMap map = excerpt.map();
        Steps steps = new Steps(out);
        for (int facet : excerpt.facets()) {
            for (int corner = 0; corner < 3; corner++) {
                Vec3 local = new Vec3(map.east(facet, corner), map.north(facet, corner), map.up(facet, corner));
                steps.to(plane.fromEcef(map.frame().toEcef(local)));
            }
        }
    }

    void path(List<Geodetic> positions, ArrayNode out) {
        Steps steps = new Steps(out);
        positions.forEach(position -> steps.to(plane.fromGeodetic(position)));
    }

    /**
     * The point on the plane, and the boxes and the truth as seen from the point along the axes of the domain's own
     * frame. {@code turn} is the angle from the plane's east to that frame's, {@code yaw} that to the heading.
     */
    void domain(Domain domain, @Nullable Verdict verdict, ObjectNode out) {
        LocalFrame own = new LocalFrame(domain.origin());
        Vec3 point = own.fromGeodetic(domain.point());
        pair(plane.fromGeodetic(domain.point()), out.putArray("at"));
        out.put("turn", ReportData.rounded(angleRad(own, EAST), 5));
        double headingRad = Math.toRadians(domain.headingDeg());
        Vec3 forward = new Vec3(Math.sin(headingRad), Math.cos(headingRad), 0);
        out.put("yaw", ReportData.rounded(angleRad(new LocalFrame(domain.point()), forward), 3));
        ArrayNode boxes = out.putArray("boxes");
        for (Domain.Rectangle box : domain.boxes()) {
            boxes.add(cm(box.eastLo() - point.x())).add(cm(box.northLo() - point.y()));
            boxes.add(cm(box.eastHi() - box.eastLo())).add(cm(box.northHi() - box.northLo()));
        }
        if (verdict != null) {
            pair(own.fromGeodetic(verdict.truth().position()).minus(point), out.putArray("truth"));
        }
    }

    private double angleRad(LocalFrame frame, Vec3 direction) {
        Vec3 onPlane = plane.directionFromEcef(frame.directionToEcef(direction));
        return Math.atan2(onPlane.y(), onPlane.x());
    }

    private static void pair(Vec3 local, ArrayNode out) {
        out.add(cm(local.x())).add(cm(local.y()));
    }

    private static long cm(double metres) {
        return Math.round(metres * 100);
    }

    /** Writes each point as the step from the one before, which takes fewer digits. */
    private static final class Steps {
        private final ArrayNode out;
        private long eastCm;
        private long northCm;

        Steps(ArrayNode out) {
            this.out = out;
        }

        void to(Vec3 point) {
            out.add(cm(point.x()) - eastCm).add(cm(point.y()) - northCm);
            eastCm = cm(point.x());
            northCm = cm(point.y());
        }
    }
}
