package io.posebound.gnss;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A receiver's messages in, epochs of corrected ranges out. One thread uses it, and its results depend only on the
 * messages and hints so far.
 */
public final class RangeMaker {
    /** A leap second is announced six months ahead, so a statement holds for that long. */
    private static final double LEAP_SECONDS_KEEP_S = 180 * 86_400;

    /** Compressed epochs that may come between two plain ones, which can be sent at a lower rate. */
    private static final int COMPRESSED_BETWEEN_PLAIN = 100;

    /** Older corrections say less than the models do. */
    private static final double OLDEST_BASE_S = 60;

    private final Set<Constellation> constellations;
    private final Ephemerides ephemerides = new Ephemerides();
    private final IonosphereModel ionosphere = new IonosphereModel();
    private final EpochOrder order = new EpochOrder();
    private final VicinityTracker locator = new VicinityTracker();
    private GnssMessage.@Nullable LeapSeconds leapSeconds;
    private GnssMessage.@Nullable BaseMeasurements base;
    private Reception reception = Reception.lacking(Shortage.NO_MEASUREMENTS);
    private long compressedInARow = COMPRESSED_BETWEEN_PLAIN;
    private long droppedEpochs;
    private long timeSteps;

    public RangeMaker() {
        this(EnumSet.allOf(Constellation.class));
    }

    /** Treats the satellites of other constellations as if they were not tracked. */
    public RangeMaker(Set<Constellation> constellations) {
        this.constellations = Set.copyOf(constellations);
    }

    /**
     * Loads the orbit and atmosphere models, which the first epoch would otherwise wait for. Any thread may call it, at
     * any time; nothing else in this class is slow to start.
     */
    public static void warmUp() {
        KeplerElements.Angle angle = new KeplerElements.Angle(1, 0);
        KeplerElements.Harmonic none = new KeplerElements.Harmonic(0, 0);
        new Orekit.Propagator(
                        Constellation.GPS,
                        new KeplerElements(0, 5153, 0.01, angle, angle, angle, 0, none, none, none),
                        0)
                .at(0);
        Geodetic place = new Geodetic(0, 0, 0);
        Orekit.troposphereM(place, 1);
        new IonosphereModel().delay(new GpsTime(0), place, 1, 0, 1.6e9);
    }

    /**
     * Says where the antenna is from now on, such as within a map's extent, so that fewer than four satellites give
     * ranges. It replaces the last hint, and is set aside while the ranges themselves contradict it.
     */
    public void hint(Vicinity vicinity) {
        locator.hint(vicinity);
    }

    /** Takes the next message, and returns a report at once if it is a new epoch. */
    public @Nullable EpochReport accept(GnssMessage message) {
        if (message instanceof GnssMessage.Measurements measurements) {
            return report(measurements);
        } else if (message instanceof GnssMessage.BaseMeasurements measured) {
            base = measured;
        } else if (message instanceof Ephemeris ephemeris) {
            ephemerides.add(ephemeris);
        } else if (message instanceof GnssMessage.Ionosphere stated) {
            ionosphere.accept(stated, order.latest());
        } else if (message instanceof GnssMessage.LeapSeconds stated) {
            leapSeconds = stated;
        } else if (message instanceof GnssMessage.Unusable unusable) {
            note(unusable.reason());
        }
        return null;
    }

    public Reception reception() {
        return reception;
    }

    /** GPS time minus UTC: as the receiver stated it, or else from the built-in table. */
    public int leapSeconds(GpsTime time) {
        return leapSeconds != null && Math.abs(time.secondsSince(leapSeconds.statedAt())) <= LEAP_SECONDS_KEEP_S
                ? leapSeconds.at(time)
                : time.tabulatedLeapSeconds();
    }

    /** Epochs that were repeated or out of order. */
    public long droppedEpochs() {
        return droppedEpochs;
    }

    /** How often the receiver's time went back for good. */
    public long timeSteps() {
        return timeSteps;
    }

    private void note(Shortage reason) {
        compressedInARow = reason == Shortage.COMPRESSED_ONLY ? compressedInARow + 1 : 0;
        if (reason != Shortage.COMPRESSED_ONLY || compressedInARow > COMPRESSED_BETWEEN_PLAIN) {
            reception = Reception.lacking(reason);
        }
    }

    private @Nullable EpochReport report(GnssMessage.Measurements epoch) {
        compressedInARow = 0;
        EpochOrder.Verdict verdict = order.judge(epoch.time());
        if (verdict == EpochOrder.Verdict.DROPPED) {
            droppedEpochs++;
            return null;
        }
        boolean steppedBack = verdict == EpochOrder.Verdict.STEPPED_BACK;
        if (steppedBack) {
            timeSteps++;
            locator.forgetFixes();
        }
        List<Measurement> wanted = epoch.measurements().stream()
                .filter(measurement ->
                        constellations.contains(measurement.satellite().constellation()))
                .toList();
        return new EpochReport(epoch.time(), steppedBack, ranges(epoch.time(), wanted));
    }

    private @Nullable RangeEpoch ranges(GpsTime time, List<Measurement> measurements) {
        Set<Constellation> lacking = EnumSet.noneOf(Constellation.class);
        Set<Constellation> served = EnumSet.noneOf(Constellation.class);
        List<Signal> signals = new ArrayList<>(measurements.size());
        for (Measurement measurement : measurements) {
            Ephemerides.Entry entry = ephemerides.current(measurement.satellite(), time);
            (entry == null ? lacking : served).add(measurement.satellite().constellation());
            if (entry != null
                    && entry.ephemeris().healthy()
                    && Double.isFinite(entry.ephemeris().accuracyM())) {
                signals.add(Signal.of(time, measurement, entry.ephemeris(), entry.orbit()));
            }
        }
        lacking.removeAll(served);
        Vicinity vicinity = locator.locate(time, signals);
        RangeEpoch epoch = vicinity == null || signals.isEmpty()
                ? null
                : new Corrector(time, vicinity, ionosphere).correct(signals);
        Shortage shortage = null;
        if (served.isEmpty()) {
            shortage = measurements.isEmpty() ? Shortage.NO_SATELLITES : Shortage.NO_EPHEMERIDES;
        } else if (epoch == null) {
            shortage = vicinity == null && !signals.isEmpty() ? Shortage.NO_POSITION : Shortage.NO_USABLE_SATELLITES;
        }
        reception = new Reception(
                shortage,
                measurements.size(),
                epoch == null ? 0 : epoch.ranges().size(),
                Collections.unmodifiableSet(lacking),
                epoch != null && !ionosphere.isKnown(time));
        return epoch == null ? null : withBase(epoch);
    }

    private RangeEpoch withBase(RangeEpoch epoch) {
        GnssMessage.BaseMeasurements measured = base;
        if (measured == null || Math.abs(epoch.time().secondsSince(measured.time())) > OLDEST_BASE_S) {
            return epoch;
        }
        List<Signal> signals = new ArrayList<>(measured.measurements().size());
        for (Measurement measurement : measured.measurements()) {
            Ephemerides.Entry entry = ephemerides.current(measurement.satellite(), epoch.time());
            if (entry != null && Double.isFinite(measurement.pseudorangeM())) {
                signals.add(Signal.of(measured.time(), measurement, entry.ephemeris(), entry.orbit()));
            }
        }
        Vicinity place = new Vicinity(Geodetic.ofEcef(measured.antennaEcef()), 0, 0);
        RangeEpoch atBase =
                signals.isEmpty() ? null : new Corrector(measured.time(), place, ionosphere).correct(signals);
        double ageS = epoch.time().secondsSince(measured.time());
        return atBase == null
                ? epoch
                : BaseErrors.join(epoch, atBase, new BaseStation(measured.station(), measured.antennaEcef(), ageS));
    }
}
