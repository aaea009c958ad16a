package io.posebound.gnss.rinex;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Band;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.Tracking;
import io.posebound.gnss.rinex.ObservationFile.Epoch;
import io.posebound.gnss.rinex.ObservationFile.Reading;
import io.posebound.gnss.sbf.MeasEpochEncoder;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes readings into measurements that SBF can hold. RINEX only flags a slip, so the lock time is counted here, over
 * each unbroken arc of phase. An arc is moved by whole cycles to lie near its range.
 */
final class Arcs {
    private static final double LIGHT_MPS = 299_792_458;

    /** A step this long, and half as long again as the last, is a gap in the file. */
    private static final double GAP_S = 2;

    private Map<Key, Arc> arcs = Map.of();
    private @Nullable GpsTime last;
    private double lastStepS = Double.POSITIVE_INFINITY;

    private record Key(Satellite satellite, Band band, String code) {}

    private record Arc(GpsTime start, double offsetCycles) {}

    /** SBF counts whole milliseconds. */
    static GpsTime stamp(Epoch epoch) {
        return new GpsTime((epoch.time().nanos() + 500_000) / 1_000_000 * 1_000_000);
    }

    /**
     * Moving the time to its stamp sets the receiver's clock, so all ranges and phases move with it.
     *
     * @param channels each GLONASS satellite's, or NaN
     */
    GnssMessage.Measurements measurements(Epoch epoch, ToDoubleFunction<Satellite> channels) {
        GpsTime time = stamp(epoch);
        double aheadS = time.secondsSince(epoch.time());
        double stepS = last == null ? Double.POSITIVE_INFINITY : time.secondsSince(last);
        Map<Key, Arc> before = epoch.afterBreak() || stepS > Math.max(GAP_S, 1.5 * lastStepS) ? Map.of() : arcs;
        arcs = new HashMap<>();
        last = time;
        lastStepS = stepS;
        Map<Satellite, Map<Band, Tracking>> signals = new HashMap<>();
        for (Reading each : epoch.readings()) {
            double carrierHz =
                    each.band().carrierHz(each.satellite().constellation(), channels.applyAsDouble(each.satellite()));
            if (carrierHz > 0) {
                Arc arc = follow(each, each.cycles() - each.rangeM() * carrierHz / LIGHT_MPS, before, time);
                Tracking tracking = new Tracking(
                        each.band(),
                        carrierHz,
                        each.rangeM() + aheadS * LIGHT_MPS,
                        each.dopplerHz(),
                        each.cn0DbHz(),
                        each.cycles() - arc.offsetCycles + aheadS * carrierHz,
                        time.secondsSince(arc.start),
                        each.halfCycle(),
                        false);
                signals.computeIfAbsent(each.satellite(), key -> new EnumMap<>(Band.class))
                        .put(each.band(), tracking);
            }
        }
        return new GnssMessage.Measurements(time, Measurement.of(signals));
    }

    /** An absent phase has a residue of NaN, which fits no arc and starts none that lasts. */
    private Arc follow(Reading reading, double residueCycles, Map<Key, Arc> before, GpsTime time) {
        Key key = new Key(reading.satellite(), reading.band(), reading.code());
        Arc arc = before.get(key);
        if (arc != null
                && !reading.lostLock()
                && Math.abs(residueCycles - arc.offsetCycles) <= MeasEpochEncoder.WIDEST_RESIDUE_CYCLES) {
            arcs.put(key, arc);
            return arc;
        }
        boolean near = Math.abs(residueCycles) < MeasEpochEncoder.WIDEST_RESIDUE_CYCLES / 2;
        Arc fresh = new Arc(time, near ? 0 : Math.rint(residueCycles));
        arcs.put(key, fresh);
        return fresh;
    }
}
