package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Band;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.Shortage;
import io.posebound.gnss.Tracking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads Meas3, the compressed measurements: Meas3Ranges, and Meas3Doppler if it follows. Septentrio does not publish
 * the layout; this one is as RTKLIB reads it. An epoch whose time is a multiple of the stated interval is a reference,
 * and those up to the next are of no use without it.
 */
final class Meas3Epochs {
    private static final int FIRST_SYSTEM = 20;
    private static final int FIRST_RATE = 16;
    private static final int NEWEST_VERSION = 31;
    private static final int NO_RATE = (1 << 28) - 1;
    private static final int[] INTERVAL_MS = {1, 500, 1000, 2000, 5000, 10_000, 15_000, 30_000, 60_000, 120_000};

    private final Consumer<GnssMessage> sink;
    private final Map<Integer, Meas3System> referenceSystems = new HashMap<>();
    private final Map<Key, Meas3Channel> referenceChannels = new HashMap<>();
    private @Nullable GpsTime referenceTime;
    private @Nullable Epoch waiting;

    /** An epoch waits for its rates only if the last one had them, or there was none. */
    private boolean expectRates = true;

    private record Key(int system, int number) {}

    private record Epoch(GpsTime time, List<Meas3Channel> channels, boolean smoothed) {}

    Meas3Epochs(Consumer<GnssMessage> sink) {
        this.sink = sink;
    }

    void ranges(SbfBlock block) throws MalformedBlockException {
        MalformedBlockException.unless(block.length() >= FIRST_SYSTEM);
        if ((block.u1(18) & 7) != 0) {
            return;
        }
        release();
        GpsTime time = block.time();
        if ((block.u1(14) & 0x80) != 0 || time == null) {
            sink.accept(new GnssMessage.Unusable(time == null ? Shortage.NO_TIME : Shortage.SCRAMBLED));
            return;
        }
        int interval = block.u1(18) >> 4;
        long sinceMs = block.u4(8) % (interval < INTERVAL_MS.length ? INTERVAL_MS[interval] : 1);
        if (block.u1(19) > NEWEST_VERSION
                || (sinceMs > 0 && !time.plusSeconds(-sinceMs / 1e3).equals(referenceTime))) {
            sink.accept(new GnssMessage.Unusable(Shortage.COMPRESSED_ONLY));
            return;
        }
        if (sinceMs == 0) {
            referenceTime = null;
            referenceSystems.clear();
            referenceChannels.clear();
        }
        waiting = new Epoch(time, channels(block, sinceMs), (block.u1(14) & 2) != 0);
        referenceTime = sinceMs == 0 ? time : referenceTime;
        if (!expectRates) {
            release();
        }
        expectRates = false;
    }

    void rates(SbfBlock block) throws MalformedBlockException {
        if ((block.u1(14) & 7) != 0) {
            return;
        }
        expectRates = true;
        Epoch epoch = waiting;
        if (epoch != null && epoch.time.equals(block.time())) {
            Meas3Cursor in = new Meas3Cursor(block, FIRST_RATE);
            List<double[]> rates = new ArrayList<>();
            for (Meas3Channel channel : epoch.channels) {
                double[] mps = new double[channel.signalCount()];
                mps[0] = channel.referenceRateMps() + rateMps(in);
                if (Double.isNaN(mps[0]) && mps.length > 1) {
                    // Whether the other signals' rates follow is not known, so neither is the place of the rest.
                    break;
                }
                for (int signal = 1; signal < mps.length; signal++) {
                    mps[signal] = mps[0] + rateMps(in);
                }
                rates.add(mps);
            }
            publish(epoch, rates);
        }
    }

    /** Passes on an epoch that still waits for its rates. */
    void release() {
        if (waiting != null) {
            publish(waiting, List.of());
        }
    }

    /** Drops a waiting epoch that has come in another form too. */
    void supersede(@Nullable GpsTime time) {
        if (waiting != null && waiting.time.equals(time)) {
            waiting = null;
        }
        release();
    }

    private List<Meas3Channel> channels(SbfBlock block, long sinceMs) throws MalformedBlockException {
        Meas3Cursor in = new Meas3Cursor(block, FIRST_SYSTEM);
        List<Meas3Channel> channels = new ArrayList<>();
        for (int index = 0; index < Meas3System.COUNT; index++) {
            if ((block.u1(16) >> index & 1) == 0) {
                continue;
            }
            Meas3System stated = Meas3System.read(index, in);
            Meas3System system = stated == null ? referenceSystems.get(index) : stated;
            if (system == null) {
                throw new MalformedBlockException();
            } else if (sinceMs == 0) {
                referenceSystems.put(index, system);
            }
            for (Meas3System.Slot slot : system.slots()) {
                Key key = new Key(index, slot.number());
                Meas3Channel channel = new Meas3Channel(system, slot, referenceChannels.get(key));
                channel.read(in, (block.u1(18) & 8) != 0, sinceMs / 1e3);
                channels.add(channel);
                if (sinceMs == 0) {
                    referenceChannels.put(key, channel);
                }
            }
        }
        return channels;
    }

    /** A sign, a length of one to four bytes in unary, and millimetres a second. */
    private static double rateMps(Meas3Cursor in) throws MalformedBlockException {
        boolean negative = in.flag();
        int more = 0;
        while (more < 3 && in.flag()) {
            more++;
        }
        int size = in.take(more == 3 ? 28 : 6 + 7 * more);
        return size == NO_RATE ? Double.NaN : (negative ? -size : size) / 1e3;
    }

    private void publish(Epoch epoch, List<double[]> rates) {
        waiting = null;
        Map<Satellite, Map<Band, Tracking>> signals = new HashMap<>();
        for (int index = 0; index < epoch.channels.size(); index++) {
            Meas3Channel channel = epoch.channels.get(index);
            double[] none = new double[channel.signalCount()];
            Arrays.fill(none, Double.NaN);
            channel.addTo(signals, index < rates.size() ? rates.get(index) : none, epoch.smoothed);
        }
        sink.accept(new GnssMessage.Measurements(epoch.time, Measurement.of(signals)));
    }
}
