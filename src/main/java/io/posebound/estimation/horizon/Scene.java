package io.posebound.estimation.horizon;

import io.posebound.estimation.Settings;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.map.RoadMap;
import java.util.stream.IntStream;

/** A horizon made ready for one search, in one frame. Immutable, so all workers share one. */
final class Scene {
    private final LocalFrame frame;
    private final Track track;
    private final Sightings sightings;
    private final Misfit misfit;
    private final boolean[] mapped;
    private final double[] climbM;
    private final double leverM;
    private final double antennaUpM;
    private final double tiltM;

    /**
     * The part of the track that is held to the map.
     *
     * @param sinceS nothing older is
     * @param guardM nor anything nearer to the present than this
     */
    record Mapped(double sinceS, double guardM) {
        static final Mapped NOTHING = new Mapped(Double.POSITIVE_INFINITY, 0);
    }

    /** Ranges are made linear about {@code near}; the further the truth is from it, the wider the domain. */
    Scene(Track track, LocalFrame frame, Vec3 near, Mapped part, Settings settings, double rangeRisk) {
        this.frame = frame;
        this.track = track;
        sightings = new Sightings(track, frame, near);
        misfit = Misfit.of(settings.errorModel(), sightings, track, rangeRisk);
        Vec3 antenna = settings.vehicle().antennaM();
        double lengthM = track.typical(track.stations.size() - 1, Track.LENGTH);
        double slope = settings.odometry().slope() + (near.norm() + lengthM) / RoadMap.EARTH_RADIUS_M;
        leverM = Math.hypot(antenna.x(), antenna.y()) + Math.abs(antenna.z()) * slope;
        antennaUpM = antenna.z();
        tiltM = leverM * slope;
        mapped = new boolean[track.stations.size()];
        climbM = new double[mapped.length];
        for (int i = 0; i < mapped.length; i++) {
            Station station = track.stations.get(i);
            mapped[i] = station.timeS() >= part.sinceS && station.behindM() >= part.guardM;
            climbM[i] = slope * (station.behindM() * (1 + settings.vehicle().speedScaleError()) + station.unseenM());
        }
    }

    LocalFrame frame() {
        return frame;
    }

    Track track() {
        return track;
    }

    Sightings sightings() {
        return sightings;
    }

    Misfit misfit() {
        return misfit;
    }

    boolean isMapped(int station) {
        return mapped[station];
    }

    /** The stations that test the reference point against the road. */
    int[] roadStations() {
        return IntStream.range(0, mapped.length)
                .filter(i -> mapped[i] && track.stations.get(i).fix() == null)
                .toArray();
    }

    /** Bounds the change of height from a station to the present; the difference of two bounds that between them. */
    double climbM(int station) {
        return climbM[station];
    }

    /** Bounds the horizontal distance from the antenna to the reference point. */
    double leverM() {
        return leverM;
    }

    double antennaUpM() {
        return antennaUpM;
    }

    /** Bounds what pitch and roll do to the antenna's height. */
    double tiltM() {
        return tiltM;
    }
}
