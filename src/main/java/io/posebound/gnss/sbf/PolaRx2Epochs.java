package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.Shortage;
import io.posebound.gnss.Tracking;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads block 5889, the MeasEpoch of the PolaRx2. Its layout is from other programs' sources, and has not been tried on
 * a real log. The signs and the do-not-use values are unconfirmed, so a satellite's Doppler and phase are passed on
 * only while they move with its range.
 */
final class PolaRx2Epochs {
    private static final int FIRST_SUB_BLOCK = 16;
    private static final int SUB_BLOCK_LENGTH = 53;
    private static final double LONGEST_STEP_S = 5;
    private static final double WIDEST_CODE_OFFSET_M = 300;

    private Map<Satellite, Raw> last = Map.of();

    private record Raw(GpsTime time, double rangeM, double firstCycles, double secondCycles) {}

    GnssMessage read(SbfBlock block) throws MalformedBlockException {
        int length = block.u1(15);
        int end = FIRST_SUB_BLOCK + block.u1(14) * length;
        MalformedBlockException.unless(end <= block.length() && (block.u1(14) == 0 || length >= SUB_BLOCK_LENGTH));
        GpsTime time = block.time();
        if (time == null) {
            return new GnssMessage.Unusable(Shortage.NO_TIME);
        }
        Map<Satellite, Raw> now = new HashMap<>();
        Map<Satellite, Map<Band, Tracking>> signals = new HashMap<>();
        for (int at = FIRST_SUB_BLOCK; at < end; at += length) {
            Satellite satellite = Svid.satellite(block.u1(at + 46));
            Raw raw = new Raw(time, block.f8(at), block.f8(at + 16), block.f8(at + 24));
            boolean mainAntenna = block.u1(at + 52) >> 5 == 0;
            if (satellite != null
                    && satellite.constellation() == Constellation.GPS
                    && mainAntenna
                    && raw.rangeM > 1e7
                    && raw.rangeM < 5e7) {
                now.put(satellite, raw);
                signals.put(satellite, signals(block, at, raw, last.getOrDefault(satellite, raw)));
            }
        }
        last = now;
        return new GnssMessage.Measurements(time, Measurement.of(signals));
    }

    private static Map<Band, Tracking> signals(SbfBlock block, int at, Raw raw, Raw was) {
        double stepS = raw.time.secondsSince(was.time);
        double movedM = stepS > 0 && stepS <= LONGEST_STEP_S ? raw.rangeM - was.rangeM : Double.NaN;
        int flags = block.u1(at + 52);
        Map<Band, Tracking> signals = new EnumMap<>(Band.class);
        for (int second = 0; second <= 1; second++) {
            Band band = second == 0 ? Band.FIRST : Band.L2P;
            double carrierHz = band.carrierHz(Constellation.GPS, 0);
            double movedCycles = movedM * carrierHz / SignalTypes.LIGHT_MPS;
            double offsetM = second == 0 ? 0 : block.f4(at + 12);
            double cycles = second == 0 ? raw.firstCycles : raw.secondCycles;
            double wasCycles = second == 0 ? was.firstCycles : was.secondCycles;
            double dopplerHz = block.i4(at + 32 + 4 * second) / 1e4;
            double cn0DbHz = Math.max(0, (short) block.u2(at + 40 + 4 * second) / 10.0);
            double lockS = block.f4(at + 48);
            if (second == 0 || (cn0DbHz > 0 && Math.abs(offsetM) < WIDEST_CODE_OFFSET_M)) {
                signals.put(
                        band,
                        new Tracking(
                                band,
                                carrierHz,
                                raw.rangeM + offsetM,
                                isNear(-dopplerHz * stepS, movedCycles) ? dopplerHz : Double.NaN,
                                cn0DbHz,
                                isNear(cycles - wasCycles, movedCycles) ? cycles : Double.NaN,
                                (flags >> second & 1) == 0 && lockS > 0 && Double.isFinite(lockS) ? lockS : 0,
                                false,
                                (flags >> (2 + second) & 1) == 1));
            }
        }
        return signals;
    }

    private static boolean isNear(double cycles, double movedCycles) {
        return Math.abs(cycles - movedCycles) < Math.abs(movedCycles) / 2;
    }
}
