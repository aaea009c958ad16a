package io.posebound.cli;

import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.Tracking;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** What becomes of each message of the receiver, {@code timeS} into a drive. */
interface Alteration {
    Alteration NO_CORRECTIONS = correctionsAbsent(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    Alteration GPS_ALONE = ofEpochs(all -> all.stream()
            .filter(one -> one.satellite().constellation() == Constellation.GPS)
            .toList());

    List<GnssMessage> of(GnssMessage message, double timeS);

    /** As by another antenna. */
    static Alteration gain(double gainDb) {
        return ofSignals((satellite, signal) -> changed(signal, 0, gainDb));
    }

    /** Each satellite gets a constant range error of up to this, either way. */
    static Alteration bias(double mostM, long seed) {
        return ofSignals((satellite, signal) -> changed(
                signal,
                mostM
                        * new SplittableRandom(1000 * seed
                                        + 1_000_003L * satellite.toString().hashCode())
                                .nextDouble(-1, 1),
                0));
    }

    static Alteration noSignal(double fromS, double toS) {
        return (message, timeS) -> message instanceof GnssMessage.Measurements && timeS >= fromS && timeS < toS
                ? List.of()
                : List.of(message);
    }

    static Alteration correctionsAbsent(double fromS, double toS) {
        return (message, timeS) -> message instanceof GnssMessage.BaseMeasurements && timeS >= fromS && timeS < toS
                ? List.of()
                : List.of(message);
    }

    static Alteration correctionsLate(double byS) {
        TreeMap<Double, GnssMessage> held = new TreeMap<>();
        return (message, timeS) -> {
            Map<Double, GnssMessage> due = held.headMap(timeS);
            List<GnssMessage> messages = new ArrayList<>(due.values());
            due.clear();
            if (message instanceof GnssMessage.BaseMeasurements) {
                held.put(timeS + byS, message);
            } else {
                messages.add(message);
            }
            return messages;
        };
    }

    /** From some time on, the base states a place that is off by so much, east, north and up. */
    static Alteration baseMoved(double fromS, Vec3 byM) {
        return (message, timeS) -> List.of(
                message instanceof GnssMessage.BaseMeasurements base && timeS >= fromS
                        ? new GnssMessage.BaseMeasurements(
                                base.time(),
                                base.station(),
                                new LocalFrame(Geodetic.ofEcef(base.antennaEcef())).toEcef(byM),
                                base.measurements())
                        : message);
    }

    private static Alteration ofEpochs(UnaryOperator<List<Measurement>> change) {
        return (message, timeS) -> List.of(
                message instanceof GnssMessage.Measurements epoch
                        ? new GnssMessage.Measurements(epoch.time(), change.apply(epoch.measurements()))
                        : message);
    }

    private static Alteration ofSignals(BiFunction<Satellite, Tracking, Tracking> change) {
        return ofEpochs(all -> all.stream()
                .map(one -> new Measurement(
                        one.satellite(),
                        one.signals().stream()
                                .map(signal -> change.apply(one.satellite(), signal))
                                .toList()))
                .toList());
    }

    private static Tracking changed(Tracking s, double longerM, double gainDb) {
        return new Tracking(
                s.band(),
                s.carrierHz(),
                s.pseudorangeM() + longerM,
                s.dopplerHz(),
                s.cn0DbHz() + gainDb,
                s.phaseCycles(),
                s.lockS(),
                s.halfCycle(),
                s.smoothed());
    }
}
