package io.posebound.gnss.sbf;

import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.Tracking;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One satellite in Meas3Ranges: a master signal, then the others as offsets from it. Each comes in a short or a long
 * form, or as a change since the reference epoch. The first bits of each say which.
 */
final class Meas3Channel {
    /** The least lock time by indicator. 0 also says that the half cycle is not resolved. */
    private static final double[] LOCK_S = {0, 60, 30, 15, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.04, 0.02, 0.01, 0};

    private static final double RATE_STEP_MPS = 0.064;

    private final Meas3System system;
    private final Meas3System.Slot slot;
    private final @Nullable Meas3Channel reference;
    private final Map<Integer, Reading> readings = new TreeMap<>();

    /** In a reference epoch, the lock indicators as last stated: changes carry none. */
    private final Map<Integer, Integer> locks = new HashMap<>();

    private int mask;
    private double rateMps;

    private record Reading(double rangeM, double cycles, double cn0DbHz, int lock) {}

    Meas3Channel(Meas3System system, Meas3System.Slot slot, @Nullable Meas3Channel reference) {
        this.system = system;
        this.slot = slot;
        this.reference = reference;
    }

    void read(Meas3Cursor in, boolean withRate, double sinceReferenceS) throws MalformedBlockException {
        Reading master;
        if (in.flag()) {
            master = shortMaster(in, withRate);
        } else {
            master = in.flag() ? changedMaster(in, sinceReferenceS) : longMaster(in, withRate);
        }
        MalformedBlockException.unless(mask != 0);
        keep(master(), master);
        for (int index = master() + 1; index < Integer.SIZE - Integer.numberOfLeadingZeros(mask); index++) {
            if ((mask >> index & 1) == 0) {
                continue;
            }
            if (in.flag()) {
                keep(index, shortSlave(in, index, master));
            } else {
                keep(index, in.flag() ? changedSlave(in, index, master) : longSlave(in, index));
            }
        }
    }

    int signalCount() {
        return readings.size();
    }

    /** The range rate that Meas3Doppler counts from. */
    double referenceRateMps() {
        return reference == null ? rateMps : reference.rateMps;
    }

    /** Adds the signals that are used. {@code ratesMps} has one rate a signal. */
    void addTo(Map<Satellite, Map<Band, Tracking>> signals, double[] ratesMps, boolean smoothed) {
        Constellation constellation = system.constellation();
        int place = 0;
        for (Map.Entry<Integer, Reading> entry : readings.entrySet()) {
            double dopplerHz = -ratesMps[place++] * cyclesPerM(entry.getKey());
            Reading each = entry.getValue();
            Band band = constellation == null ? null : SignalTypes.band(constellation, system.signal(entry.getKey()));
            if (constellation != null && band != null && each.rangeM > 0 && carrierHz(entry.getKey()) > 0) {
                signals.computeIfAbsent(new Satellite(constellation, slot.number()), key -> new EnumMap<>(Band.class))
                        .put(
                                band,
                                new Tracking(
                                        band,
                                        carrierHz(entry.getKey()),
                                        each.rangeM,
                                        dopplerHz,
                                        each.cn0DbHz,
                                        each.cycles,
                                        LOCK_S[each.lock],
                                        each.lock == 0,
                                        smoothed));
            }
        }
    }

    private Reading shortMaster(Meas3Cursor in, boolean withRate) throws MalformedBlockException {
        double cycles = in.phase(18);
        long topMm = in.wide(1) << 32;
        int lock = in.take(3);
        int cn0 = in.take(5) + 24;
        mask = (in.take(4) << 1 | 1) << system.usualMaster();
        double rangeM = slot.leastRangeM() + (topMm | in.wide(32)) / 1e3;
        rateMps = withRate ? (short) in.take(16) * RATE_STEP_MPS : 0;
        return new Reading(rangeM, rangeM * cyclesPerM(master()) + cycles, cn0, lock);
    }

    private Reading longMaster(Meas3Cursor in, boolean withRate) throws MalformedBlockException {
        long topMm = in.wide(4) << 32;
        double cycles = in.phase(22);
        int lock = in.take(4);
        double rangeM = (topMm | in.wide(32)) / 1e3;
        int cn0 = in.take(6);
        mask = in.take(9);
        mask |= in.flag() ? (in.take(8) & 0x7F) << 9 : 0;
        rateMps = withRate ? (short) in.take(16) * RATE_STEP_MPS : 0;
        return new Reading(rangeM, rangeM * cyclesPerM(master()) + cycles, cn0 + (isP(master()) ? 0 : 10), lock);
    }

    /** The short form has two bits of C/N0 where the long one has the pattern 11. */
    private Reading changedMaster(Meas3Cursor in, double sinceReferenceS) throws MalformedBlockException {
        mask = reference == null ? 0 : reference.mask;
        Reading was = former(master());
        int form = in.take(2);
        double moreM;
        int moreDb;
        if (form == 3) {
            int top = in.take(4);
            moreM = ((top << 13 | in.take(13)) - 65_536) / 1e3;
            moreDb = in.take(3) - 4;
        } else {
            moreM = in.centred(14);
            moreDb = form - 1;
        }
        // The prediction is cut to whole millimetres.
        long predictedMm = Math.round(referenceRateMps() * 1000) * Math.round(sinceReferenceS * 1000) / 1000;
        moreM += predictedMm / 1e3;
        double cycles = was.cycles + moreM * cyclesPerM(master()) + in.phase(form == 3 ? 16 : 14);
        return new Reading(was.rangeM + moreM, cycles, was.cn0DbHz + moreDb, was.lock);
    }

    /** The ionosphere delays the lower carrier more, which gives the offset its sign and scales the phase's residue. */
    private Reading shortSlave(Meas3Cursor in, int index, Reading master) throws MalformedBlockException {
        double ratio = carrierHz(master()) / carrierHz(index);
        double cycles = in.phase(16) + (master.cycles - master.rangeM * cyclesPerM(master())) * ratio;
        double rangeM = master.rangeM + Math.signum(ratio == 1 ? -1 : ratio - 1) * (in.take(15) / 1e3 - 10);
        int lock = in.take(3);
        int cn0 = in.take(5);
        return new Reading(
                rangeM, rangeM * cyclesPerM(index) + cycles, isP(index) ? master.cn0DbHz - 3 - cn0 : cn0 + 24, lock);
    }

    private Reading longSlave(Meas3Cursor in, int index) throws MalformedBlockException {
        double cycles = in.phase(22);
        int lock = in.take(4);
        int top = in.take(4) & 7;
        double masterM = readings.values().iterator().next().rangeM;
        double rangeM = masterM + ((top << 16 | in.take(16)) - 262_144) / 1e3;
        return new Reading(
                rangeM, rangeM * cyclesPerM(index) + cycles, (in.take(8) & 0x3F) + (isP(index) ? 0 : 10), lock);
    }

    private Reading changedSlave(Meas3Cursor in, int index, Reading master) throws MalformedBlockException {
        Reading was = former(index);
        double moreM = in.centred(12);
        int moreDb = in.take(2) - 2;
        double masterMoreM = (master.cycles - former(master()).cycles) / cyclesPerM(master());
        double moreCycles = masterMoreM * cyclesPerM(index) + in.centred(8);
        return new Reading(
                was.rangeM + moreCycles / cyclesPerM(index) + moreM,
                was.cycles + moreCycles,
                was.cn0DbHz + moreDb,
                was.lock);
    }

    private Reading former(int index) throws MalformedBlockException {
        Reading was = reference == null ? null : reference.readings.get(index);
        if (reference == null || was == null) {
            throw new MalformedBlockException();
        }
        return new Reading(was.rangeM, was.cycles, was.cn0DbHz, reference.locks.getOrDefault(index, was.lock));
    }

    private void keep(int index, Reading reading) {
        readings.put(index, reading);
        if (reference != null) {
            reference.locks.put(index, reading.lock);
        }
    }

    private int master() {
        return Integer.numberOfTrailingZeros(mask);
    }

    /** GPS P(Y) is tracked some 10 dB weaker, so its C/N0 has another scale. */
    private boolean isP(int index) {
        return system.signal(index) == 1 || system.signal(index) == 2;
    }

    private double carrierHz(int index) {
        return SignalTypes.carrierHz(system.signal(index), slot.frequencyNumber());
    }

    private double cyclesPerM(int index) {
        return carrierHz(index) / SignalTypes.LIGHT_MPS;
    }
}
