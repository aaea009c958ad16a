package io.posebound.estimation.horizon.track;

import io.posebound.estimation.BaseDatum;
import io.posebound.estimation.horizon.algebra.Median;
import io.posebound.estimation.horizon.history.Epoch;
import io.posebound.estimation.horizon.history.Horizon;
import io.posebound.estimation.horizon.history.Node;
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.BaseStation;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeEpoch;
import io.posebound.gnss.Satellite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The errors that a base station sees in each satellite's range. They change slowly, so the newest serve a horizon. */
final class BaseCorrections {
    /** A base's range is noisy, so this many of its newest are averaged. */
    private static final int EPOCHS = 6;

    private BaseCorrections() {}

    /** Empty unless the newest epoch has a base. */
    static Map<Satellite, Double> of(Horizon horizon, BaseDatum datum) {
        RangeEpoch newest = horizon.newestEpoch().ranges();
        BaseStation station = newest.base();
        if (station == null) {
            return Map.of();
        }
        Vec3 offsetEcef = new LocalFrame(Geodetic.ofEcef(station.antennaEcef())).directionToEcef(datum.offsetM());
        Map<Satellite, List<Double>> errors = new HashMap<>();
        List<Node> nodes = horizon.nodes();
        for (int k = nodes.size() - 1, taken = 0; k >= 0 && taken < EPOCHS; k--) {
            Epoch epoch = nodes.get(k).epoch();
            BaseStation base = epoch == null ? null : epoch.ranges().base();
            if (base != null && base.antennaEcef().equals(station.antennaEcef())) {
                add(nodes.get(k).ranges(), station.antennaEcef(), offsetEcef, errors);
                taken++;
            }
        }
        Map<Satellite, Double> means = new HashMap<>();
        errors.forEach((satellite, list) -> means.put(satellite, Median.of(list)));
        return means;
    }

    /** The base's clock is taken out by the median of each constellation. */
    private static void add(List<Range> ranges, Vec3 baseEcef, Vec3 offsetEcef, Map<Satellite, List<Double>> errors) {
        for (int clock = 0; clock < Unknowns.CLOCKS; clock++) {
            Map<Satellite, Double> own = new HashMap<>();
            for (Range range : ranges) {
                if (Unknowns.clockOf(range.satellite()) == clock && Double.isFinite(range.baseErrorM())) {
                    Vec3 sight = range.positionEcef().minus(baseEcef);
                    own.put(range.satellite(), range.baseErrorM() + sight.dot(offsetEcef) / sight.norm());
                }
            }
            double clockM = Median.of(own.values());
            own.forEach((satellite, errorM) -> errors.computeIfAbsent(satellite, unused -> new ArrayList<>())
                    .add(errorM - clockM));
        }
    }
}
