package io.posebound.estimation.horizon;

import io.posebound.estimation.Settings;
import io.posebound.estimation.TimedEpoch;
import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeEpoch;
import io.posebound.map.Slabs;
import io.posebound.map.TestMaps;
import io.posebound.odometry.Calibration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The one place where the tests of the estimator's parts put those parts together. */
final class Scenes {
    /** The odometry's noise never goes this far in a test. */
    private static final double NOISE_RISK = 1e-6;

    private Scenes() {}

    static Fix fix(double timeS, double timeErrorS, List<Range> ranges, Settings settings) {
        RangeEpoch epoch = new RangeEpoch(new GpsTime((long) (timeS * 1e9)), TestMaps.FRAME.toEcef(Vec3.ZERO), ranges);
        return Objects.requireNonNull(Fix.of(new TimedEpoch(timeS, timeErrorS, epoch), settings.errorModel()));
    }

    static Track track(Horizon horizon, Settings settings) {
        return track(horizon, settings, NOISE_RISK);
    }

    static Track track(Horizon horizon, Settings settings, double noiseRisk) {
        return new Track(horizon, Pivot.of(horizon), Calibration.stated(settings.vehicle()), settings, noiseRisk);
    }

    /** With the ranges made linear about a place. */
    static Scene scene(Track track, Vec3 near, Settings settings, double rangeRisk) {
        return new Scene(track, TestMaps.FRAME, near, 1, settings, rangeRisk);
    }

    /** With heights from the map at every station, if there are slabs. */
    static RangeConstraint ranges(Scene scene, Slabs slabs, Placement placement) {
        boolean[] mapped = new boolean[scene.track().stations.size()];
        Arrays.fill(mapped, slabs != null);
        return new RangeConstraint(scene, slabs, mapped, placement);
    }
}
