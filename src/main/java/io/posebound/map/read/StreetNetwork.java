package io.posebound.map.read;

import io.posebound.geo.Geodetic;
import io.posebound.map.read.OsmFile.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Centre lines as a graph, with how far each point may be above or below the ground. */
final class StreetNetwork {
    /** For each level, how far from the ground a tunnel's mouth or a bridge's end may be. */
    static final double RAMP_RISE_M = 8;

    /** The gentlest slope of a ramp, which makes the longest one. */
    static final double RAMP_SLOPE = 0.05;

    private static final Set<String> TURNING_PLACES = Set.of("turning_circle", "turning_loop", "mini_roundabout");

    /** A node, and the streets that leave it. */
    static final class Joint {
        final Coordinate point;
        final boolean isTurningPlace;
        final List<Leg> legs = new ArrayList<>(2);

        /** How far below the ground, and above it, a ramp may have brought the road here. */
        double sunkM;

        double raisedM;

        private Joint(Coordinate point, boolean isTurningPlace) {
            this.point = point;
            this.isTurningPlace = isTurningPlace;
        }
    }

    /** One straight piece of a street. */
    record Leg(Street street, Joint from, Joint to) {}

    /** The outline of a square or car park. */
    record Area(Street street, List<Joint> outline) {}

    private final Import job;
    private final Surface surface;
    private final Map<Long, Joint> joints = new LinkedHashMap<>();
    private final List<Leg> legs = new ArrayList<>();
    private final List<Area> areas = new ArrayList<>();

    StreetNetwork(Import job, Surface surface, List<Street> streets, Map<Long, Node> nodes) {
        this.job = job;
        this.surface = surface;
        streets.forEach(street -> add(street, nodes));
        spreadRamps();
    }

    Collection<Joint> joints() {
        return joints.values();
    }

    /** Each piece once, in its street's direction. */
    List<Leg> legs() {
        return legs;
    }

    List<Area> areas() {
        return areas;
    }

    private void add(Street street, Map<Long, Node> nodes) {
        job.at(street::place);
        List<Joint> present = new ArrayList<>();
        Joint last = null;
        for (long id : street.nodes()) {
            Joint joint = jointAt(nodes.get(id));
            if (joint != null) {
                present.add(joint);
                if (last != null && !last.point.equals2D(joint.point)) {
                    join(street, last, joint);
                }
            }
            last = joint;
        }
        if (present.size() < street.nodes().size()) {
            job.count("ways with nodes that the file lacks, kept in part");
        } else if (street.isArea()) {
            areas.add(new Area(street, present));
        }
    }

    private @Nullable Joint jointAt(@Nullable Node node) {
        if (node == null || !node.hasPosition()) {
            return null;
        }
        return joints.computeIfAbsent(node.id(), id -> {
            // The few heights in plain OpenStreetMap are of doubtful origin: they count only on request.
            boolean wanted = job.source().heightReference() != null;
            double heightM = wanted ? Import.numberOrNaN(node.tag("ele").replaceFirst(" ?m$", "")) : Double.NaN;
            Coordinate point = surface.point(new Geodetic(node.latDeg(), node.lonDeg(), heightM));
            return new Joint(point, TURNING_PLACES.contains(node.tag("highway")));
        });
    }

    private void join(Street street, Joint from, Joint to) {
        surface.checkEdge(from.point, to.point, Surface.MAX_EDGE_M);
        Leg leg = new Leg(street, from, to);
        legs.add(leg);
        from.legs.add(leg);
        to.legs.add(new Leg(street, to, from));
    }

    /** The approach to a tunnel or bridge is tagged like any street, yet leaves the ground. */
    private void spreadRamps() {
        Deque<Joint> changed = new ArrayDeque<>();
        for (Joint joint : joints.values()) {
            for (Leg leg : joint.legs) {
                joint.sunkM = Math.max(joint.sunkM, -RAMP_RISE_M * leg.street().level());
                joint.raisedM =
                        Math.max(joint.raisedM, RAMP_RISE_M * leg.street().level());
            }
            if (joint.sunkM > 0 || joint.raisedM > 0) {
                changed.add(joint);
            }
        }
        while (!changed.isEmpty()) {
            Joint joint = changed.remove();
            for (Leg leg : joint.legs) {
                Joint next = leg.to();
                double climbM = RAMP_SLOPE * Surface.distanceM(joint.point, next.point);
                if (joint.sunkM - climbM > next.sunkM || joint.raisedM - climbM > next.raisedM) {
                    next.sunkM = Math.max(next.sunkM, joint.sunkM - climbM);
                    next.raisedM = Math.max(next.raisedM, joint.raisedM - climbM);
                    changed.add(next);
                }
            }
        }
    }
}
