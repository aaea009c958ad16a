package io.posebound.estimation.horizon;

import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Satellite;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The ranges of a horizon in flat arrays, made linear about one place P₀. With u the unit vector to the satellite, the
 * residual of an antenna at P is {@code range - distance = offset + u · P - q}, where {@code 0 ≤ q ≤ |P - P₀|² / 2 R}.
 *
 * <p>Ranges are numbered within groups that share a clock, groups within fixes, and fixes within stretches of road.
 */
final class Sightings {
    /** Below the distance of every satellite from anywhere that a search looks. */
    private static final double NEAREST_SATELLITE_M = 1.8e7;

    /** The faults of a satellite may depend on each other in any way within so much road, and not beyond. */
    static final double STRETCH_M = 12;

    final List<Fix.Observation> observations = new ArrayList<>();
    final List<Satellite> satellites;

    /** Of each range, as an index into {@link #satellites}. */
    final int[] satellite;

    final double[] offsetM;
    final double[] east;
    final double[] north;
    final double[] up;

    /** The first range of each group, group of each fix and fix of each stretch, then the end. */
    final int[] groupStart;

    final int[] fixStart;
    final int[] stretchStart;

    /** The station of each fix, newest first. */
    final int[] station;

    private final Vec3 centre;

    Sightings(Track track, LocalFrame frame, Vec3 centre) {
        this.centre = centre;
        List<Integer> groups = new ArrayList<>();
        List<Integer> fixes = new ArrayList<>();
        List<Integer> stretches = new ArrayList<>();
        List<Integer> stations = new ArrayList<>();
        double stretchEndM = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < track.stations.size(); i++) {
            Station at = track.stations.get(i);
            Fix fix = at.fix();
            if (fix == null) {
                continue;
            }
            if (at.behindM() >= stretchEndM) {
                stretches.add(stations.size());
                stretchEndM = at.behindM() + STRETCH_M;
            }
            stations.add(i);
            fixes.add(groups.size());
            for (List<Fix.Observation> group : fix.groups()) {
                groups.add(observations.size());
                observations.addAll(group);
            }
        }
        groupStart = withEnd(groups, observations.size());
        fixStart = withEnd(fixes, groups.size());
        stretchStart = withEnd(stretches, stations.size());
        station = stations.stream().mapToInt(Integer::intValue).toArray();
        satellites = observations.stream()
                .map(each -> each.range().satellite())
                .distinct()
                .sorted()
                .toList();
        satellite = observations.stream()
                .mapToInt(each ->
                        Collections.binarySearch(satellites, each.range().satellite()))
                .toArray();
        offsetM = new double[observations.size()];
        east = new double[offsetM.length];
        north = new double[offsetM.length];
        up = new double[offsetM.length];
        for (int i = 0; i < offsetM.length; i++) {
            Vec3 line =
                    frame.fromEcef(observations.get(i).range().positionEcef()).minus(centre);
            Vec3 unit = line.times(1 / line.norm());
            offsetM[i] = observations.get(i).range().rangeM() - line.norm() - unit.dot(centre);
            east[i] = unit.x();
            north[i] = unit.y();
            up[i] = unit.z();
        }
    }

    int ranges() {
        return offsetM.length;
    }

    int fixes() {
        return station.length;
    }

    int stretches() {
        return stretchStart.length - 1;
    }

    /** The ordinal of a range's constellation. */
    @SuppressWarnings("EnumOrdinal") // an index within one solve, never stored
    int constellation(int range) {
        return satellites.get(satellite[range]).constellation().ordinal();
    }

    int firstRangeOfFix(int fix) {
        return groupStart[fixStart[fix]];
    }

    double residualM(int range, double eastM, double northM, double upM) {
        return offsetM[range] + east[range] * eastM + north[range] * northM + up[range] * upM;
    }

    /** Bounds q for every antenna in a region. */
    double curvatureM(Region region) {
        double e = Math.abs(region.eastM - centre.x()) + region.alongM + region.acrossM;
        double n = Math.abs(region.northM - centre.y()) + region.alongM + region.acrossM;
        double u = Math.abs(region.upM - centre.z()) + region.verticalM;
        return (e * e + n * n + u * u) / (2 * NEAREST_SATELLITE_M);
    }

    private static int[] withEnd(List<Integer> starts, int end) {
        return IntStream.concat(starts.stream().mapToInt(Integer::intValue), IntStream.of(end))
                .toArray();
    }
}
