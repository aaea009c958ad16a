package io.posebound.map.read;

import io.posebound.map.read.OsmFile.Way;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A drivable OpenStreetMap way, and what its tags say about its width and level. The map has to contain the true path,
 * so where they say little the width is that of a large road of its class. Access rules play no part.
 *
 * @param place where it is in the file, for messages
 * @param ids its id; empty if it has none
 * @param level 0 on the ground, negative in tunnels, positive on bridges
 * @param isArea whether the way also encloses drivable ground, as round a car park
 */
record Street(String place, List<String> ids, List<Long> nodes, double widthM, int level, boolean isArea) {
    private static final double LANE_M = 3.5;

    /** Parking, cycle lanes and shoulders on both sides, which {@code lanes} does not count. */
    private static final double BESIDE_LANES_M = 5;

    /** A traced line is seldom in the middle of the stated width. */
    private static final double OFF_CENTRE_M = 2;

    private static final double AREA_RIM_M = 4;
    private static final double MAX_WIDTH_M = 100;
    private static final int MAX_LANES = 25;
    private static final int MAX_LAYER = 5;
    private static final double FOOT_M = 0.3048;
    private static final Pattern LENGTH = Pattern.compile("(\\d{1,4}(?:[.,]\\d{1,6})?) ?(m|ft|'(?: ?\\d{1,2}\")?)?");
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,3}");
    private static final Set<String> ONE_WAY = Set.of("yes", "true", "1", "-1");
    private static final Set<String> NOT_BELOW_GROUND = Set.of("", "no", "building_passage", "avalanche_protector");
    private static final Set<String> OPEN_PARKING = Set.of("", "surface", "street_side", "lane", "layby");

    private record Width(double twoWayM, double oneWayM) {}

    private static final Width LINK = new Width(12, 10);
    private static final Width LOCAL = new Width(11, 10);
    private static final Width NARROW = new Width(8, 8);
    private static final Map<String, Width> CLASSES = Map.ofEntries(
            Map.entry("motorway", new Width(24, 18)),
            Map.entry("trunk", new Width(22, 16)),
            Map.entry("primary", new Width(20, 14)),
            Map.entry("secondary", new Width(16, 13)),
            Map.entry("tertiary", new Width(14, 11)),
            Map.entry("motorway_link", LINK),
            Map.entry("trunk_link", LINK),
            Map.entry("primary_link", LINK),
            Map.entry("secondary_link", LINK),
            Map.entry("tertiary_link", LINK),
            Map.entry("residential", LOCAL),
            Map.entry("unclassified", LOCAL),
            Map.entry("road", LOCAL),
            Map.entry("living_street", LOCAL),
            Map.entry("busway", LOCAL),
            Map.entry("raceway", new Width(16, 16)),
            Map.entry("service", NARROW),
            Map.entry("track", NARROW));

    static Optional<Street> of(Way way, String place, List<String> ids) {
        List<Long> nodes = way.nodes();
        Width byClass = widest(way.tag("highway")).orElse(null);
        boolean parking = way.tag("amenity").equals("parking") && OPEN_PARKING.contains(way.tag("parking"));
        if (isClosed(nodes) && (byClass == null ? parking : way.tag("area").equals("yes"))) {
            return Optional.of(new Street(place, ids, nodes, AREA_RIM_M, level(way), true));
        }
        return Optional.ofNullable(byClass)
                .map(width -> new Street(place, ids, nodes, widthM(way, width), level(way), false));
    }

    boolean isClosed() {
        return isClosed(nodes);
    }

    private static boolean isClosed(List<Long> nodes) {
        return nodes.size() > 3 && nodes.get(0).equals(nodes.get(nodes.size() - 1));
    }

    static boolean isDrivable(String highway) {
        return widest(highway).isPresent();
    }

    /** A tag may have several values, such as where a tool has joined ways. */
    private static Optional<Width> widest(String highway) {
        return Stream.of(highway.split(";", -1))
                .flatMap(name -> Stream.ofNullable(CLASSES.get(name.strip().toLowerCase(Locale.ROOT))))
                .max(Comparator.comparingDouble(Width::twoWayM));
    }

    private static double widthM(Way way, Width byClass) {
        double statedM = metres(way.tag("width"));
        int lanes = whole(way.tag("lanes"));
        double byWidthM = statedM >= 2 && statedM <= MAX_WIDTH_M ? statedM + OFF_CENTRE_M : 0;
        double byLanesM = lanes >= 1 && lanes <= MAX_LANES ? lanes * LANE_M + BESIDE_LANES_M : 0;
        if (byWidthM > 0) {
            // A width too small for the lanes is that of one lane, or a mistake.
            return statedM < 2.5 * lanes ? Math.max(byWidthM, byLanesM) : byWidthM;
        }
        if (byLanesM > 0) {
            return byLanesM;
        }
        boolean oneWay = ONE_WAY.contains(way.tag("oneway"))
                || way.tag("junction").equals("roundabout")
                || (way.tag("highway").equals("motorway") && !way.tag("oneway").equals("no"));
        return oneWay ? byClass.oneWayM() : byClass.twoWayM();
    }

    private static int level(Way way) {
        int layer = Math.max(-MAX_LAYER, Math.min(MAX_LAYER, whole(way.tag("layer"))));
        if (layer != 0) {
            return layer;
        }
        if (!NOT_BELOW_GROUND.contains(way.tag("tunnel"))) {
            return -1;
        }
        return way.tag("bridge").isEmpty() || way.tag("bridge").equals("no") ? 0 : 1;
    }

    /** Reads 7, 7.5 m, 7,5, 24 ft or 24'6", without the inches; 0 for anything else. */
    private static double metres(String text) {
        Matcher length = LENGTH.matcher(text);
        if (!length.matches()) {
            return 0;
        }
        boolean feet = length.group(2) != null && !length.group(2).equals("m");
        return Double.parseDouble(length.group(1).replace(',', '.')) * (feet ? FOOT_M : 1);
    }

    private static int whole(String text) {
        return WHOLE.matcher(text).matches() ? Integer.parseInt(text) : 0;
    }
}
