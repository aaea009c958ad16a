package io.posebound.estimation.horizon;

import io.posebound.estimation.Settings;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.ErrorModel;
import io.posebound.map.RoadMap;
import java.util.stream.IntStream;

/** A horizon made ready for one search, in one frame. Immutable, so all workers share one. */
final class Scene {
    private final LocalFrame frame;
    private final Track track;
    private final Sightings sightings;
    private final Misfit misfit;

    private final double[] climbM;
    private final double leverM;
    private final double antennaUpM;
    private final double tiltM;

    /** Ranges are made linear about {@code near}; the further the truth is from it, the wider the domain. */
    Scene(Track track, LocalFrame frame, Vec3 near, double heightDoubtM, Settings settings, double rangeRisk) {
        this.frame = frame;
        this.track = track;
        sightings = new Sightings(track, frame, near);

        Vec3 antenna = settings.vehicle().antennaM();
        double lengthM = track.typical(track.stations.size() - 1, Track.LENGTH);
        double slope = settings.odometry().slope() + (near.norm() + lengthM) / RoadMap.EARTH_RADIUS_M;
        leverM = Math.hypot(antenna.x(), antenna.y()) + Math.abs(antenna.z()) * slope;
        antennaUpM = antenna.z();
        tiltM = leverM * slope;

        climbM = new double[track.stations.size()];
        for (int i = 0; i < climbM.length; i++) {
            Station station = track.stations.get(i);

            climbM[i] = slope * (station.behindM() * (1 + settings.vehicle().speedScaleError()) + station.unseenM());
        }

        misfit = settings.errorModel() instanceof ErrorModel.Gaussian
                ? new MeanOffsets(sightings, heightDoubtM, rangeRisk)
                : new FaultCounts(sightings, rangeRisk);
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

    /** The stations that test the reference point against the road. */
    int[] roadStations() {
        return IntStream.range(0, climbM.length)
                .filter(i -> track.stations.get(i).fix() == null)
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
