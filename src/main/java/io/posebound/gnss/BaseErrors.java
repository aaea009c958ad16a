package io.posebound.gnss;

import io.posebound.geo.Vec3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Joins an epoch's ranges and phases with the errors that a base station saw in the same signals. */
final class BaseErrors {
    /** A phase that the base has tracked for less than this may not have settled. */
    private static final double SHORTEST_LOCK_S = 0.5;

    private BaseErrors() {}

    /** Both epochs must come from the same ephemerides, whose errors then cancel. */
    static RangeEpoch join(RangeEpoch rover, RangeEpoch atBase, BaseStation base) {
        Map<Satellite, Range> seen = new HashMap<>();
        atBase.ranges().forEach(range -> seen.put(range.satellite(), range));
        List<Range> ranges = new ArrayList<>(rover.ranges().size());
        for (Range range : rover.ranges()) {
            Range other = seen.get(range.satellite());
            ranges.add(other == null ? range : join(range, other, base.antennaEcef()));
        }
        return new RangeEpoch(rover.time(), rover.nearEcef(), List.copyOf(ranges), base);
    }

    private static Range join(Range range, Range atBase, Vec3 baseEcef) {
        double distanceM = atBase.positionEcef().minus(baseEcef).norm();
        List<Phase> phases = new ArrayList<>(range.phases().size());
        for (Phase own : range.phases()) {
            Phase other = atBase.phase(own.band());
            boolean sound = other != null && !other.halfCycle() && other.lockS() >= SHORTEST_LOCK_S;
            phases.add(new Phase(
                    own.band(),
                    own.wavelengthM(),
                    own.lengthM(),
                    own.cn0DbHz(),
                    own.lockS(),
                    own.halfCycle(),
                    other != null && sound ? other.lengthM() - distanceM : Double.NaN));
        }
        return new Range(
                range.satellite(),
                range.positionEcef(),
                range.velocityEcef(),
                range.rangeM(),
                range.rateMps(),
                range.cn0DbHz(),
                range.elevationRad(),
                range.unmodelledM(),
                range.troposphereM(),
                range.smoothed(),
                range.dispersion(),
                phases,
                atBase.rangeM() - distanceM);
    }
}
