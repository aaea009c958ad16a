package io.posebound.estimation;

import static io.posebound.estimation.Estimate.Found.EAST;
import static io.posebound.estimation.Estimate.Found.NORTH;
import static io.posebound.estimation.Estimate.Found.UP;
import static io.posebound.estimation.Estimate.Found.YAW;

import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Cover;
import io.posebound.map.RoadMap;
import java.util.ArrayList;
import java.util.List;

/** From a paving in east, north, up and yaw to the {@link Domain} that is sent. */
public final class Domains {
    /** An estimate's boxes: enough to follow the outline of the paving, few enough to move for each sample. */
    private static final int MOST_BOXES = 160;

    /** When boxes are merged, a radian of yaw counts as this many metres: the way that a prediction may cover. */
    private static final double YAW_WEIGHT_M = 8;

    /** A height that is known no better than this has no bound. */
    private static final double HIGHEST_BOUND_M = 1000;

    /** Far above the rounding error of the bounds computed here, so adding it rounds them outward. */
    private static final double ROUNDING = 1e-6;

    /**
     * What a domain tells besides the pose.
     *
     * @param speedMps NaN without odometry, as is {@code yawRateRadS}
     * @param timeS when the pose holds, on the timeline of {@code evidence}
     */
    public record Context(double speedMps, double yawRateRadS, double timeS, Evidence evidence) {}

    private Domains() {}

    /** Merges a paving to the size of an estimate, with all yaws brought within half a turn of {@code yawRad}. */
    public static List<Box> condense(List<Box> boxes, double yawRad) {
        List<Box> unwrapped = new ArrayList<>(boxes.size());
        for (Box box : boxes) {
            Box copy = box.copy();
            if (box.width(YAW) < 2 * Math.PI) {
                double turns = 2 * Math.PI * Math.rint((yawRad - box.mid(YAW)) / (2 * Math.PI));
                copy.set(YAW, box.lo(YAW) + turns - ROUNDING, box.hi(YAW) + turns + ROUNDING);
            } else {
                copy.set(YAW, yawRad - Math.PI - ROUNDING, yawRad + Math.PI + ROUNDING);
            }
            unwrapped.add(copy);
        }
        return Cover.mergeInterior(unwrapped, MOST_BOXES, 1, 1, 0, YAW_WEIGHT_M);
    }

    /** Sorts boxes into the groups whose hulls are sent. */
    public static List<List<Box>> group(List<Box> boxes) {
        return Cover.groups(boxes, Domain.MAX_BOXES, 1, 1);
    }

    /** The bounds of condensed and grouped boxes about a point. Some groups may be empty, but not all. */
    public static Domain describe(
            LocalFrame frame, List<List<Box>> groups, Vec3 point, double yawRad, double risk, Context context) {
        Bounds bounds = new Bounds(point, yawRad);
        List<Domain.Rectangle> rectangles = new ArrayList<>(groups.size());
        for (List<Box> group : groups) {
            if (!group.isEmpty()) {
                group.forEach(bounds::include);
                Box hull = Cover.hull(group);
                rectangles.add(new Domain.Rectangle(hull.lo(EAST), hull.hi(EAST), hull.lo(NORTH), hull.hi(NORTH)));
            }
        }
        Geodetic where = frame.toGeodetic(point);
        double radiusM = Math.sqrt(bounds.radiusM2);
        // Away from the frame's origin the vertical leans, so an error of height shows in the horizontal.
        double leanRad = (Math.hypot(point.x(), point.y()) + radiusM) / RoadMap.EARTH_RADIUS_M;
        double marginM = leanRad * Math.min(bounds.upM, RoadMap.HIGHEST_ROAD_M - RoadMap.LOWEST_ROAD_M) + ROUNDING;
        double northTurnRad = radiusM / RoadMap.EARTH_RADIUS_M * Math.abs(Math.tan(Math.toRadians(where.latDeg())));
        Evidence evidence = context.evidence();
        return new Domain(
                where,
                frame.headingDeg(where, yawRad),
                Math.min(180, Math.toDegrees(bounds.yawRad + northTurnRad + leanRad * leanRad) + ROUNDING),
                radiusM + marginM,
                bounds.alongM + marginM,
                bounds.acrossM + marginM,
                risk,
                frame.origin(),
                rectangles,
                context.speedMps(),
                Math.toDegrees(context.yawRateRadS()),
                Math.max(0, context.timeS() - evidence.lastFixS()),
                evidence.satellites(),
                evidence.faulty(),
                evidence.hypotheses(),
                Double.NaN,
                bounds.upM < HIGHEST_BOUND_M ? bounds.upM + leanRad * radiusM + ROUNDING : Double.NaN,
                Corrections.NONE,
                List.of());
    }

    /** A pose with a domain: degraded when there is a caveat or the radius is past the alert limit. */
    public static Pose pose(Domain domain, String caveat, double alertLimitM) {
        if (!caveat.isEmpty()) {
            return new Pose(Status.DEGRADED, caveat, domain);
        }
        return domain.radiusM() > alertLimitM
                ? new Pose(Status.DEGRADED, "the radius is past the alert limit", domain)
                : new Pose(Status.OK, "", domain);
    }

    /** How far boxes reach from a pose. */
    private static final class Bounds {
        private final Vec3 point;
        private final double centreYawRad;
        private final double cos;
        private final double sin;
        private double radiusM2;
        private double alongM;
        private double acrossM;
        private double upM;
        private double yawRad;

        Bounds(Vec3 point, double centreYawRad) {
            this.point = point;
            this.centreYawRad = centreYawRad;
            this.cos = Math.cos(centreYawRad);
            this.sin = Math.sin(centreYawRad);
        }

        void include(Box box) {
            double e = box.mid(EAST) - point.x();
            double n = box.mid(NORTH) - point.y();
            double halfE = box.width(EAST) / 2;
            double halfN = box.width(NORTH) / 2;
            double farE = Math.abs(e) + halfE;
            double farN = Math.abs(n) + halfN;
            radiusM2 = Math.max(radiusM2, farE * farE + farN * farN);
            alongM = Math.max(alongM, Math.abs(cos * e + sin * n) + Math.abs(cos) * halfE + Math.abs(sin) * halfN);
            acrossM = Math.max(acrossM, Math.abs(cos * n - sin * e) + Math.abs(sin) * halfE + Math.abs(cos) * halfN);
            upM = Math.max(upM, Math.max(box.hi(UP) - point.z(), point.z() - box.lo(UP)));
            yawRad = Math.max(yawRad, Math.max(box.hi(YAW) - centreYawRad, centreYawRad - box.lo(YAW)));
        }
    }
}
