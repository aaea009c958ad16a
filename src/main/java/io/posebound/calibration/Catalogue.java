package io.posebound.calibration;

import io.posebound.calibration.bus.BusLog;
import io.posebound.calibration.bus.Candidate;
import io.posebound.calibration.bus.Message;
import io.posebound.calibration.bus.RawFields;
import io.posebound.odometry.can.Dbc;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;

/**
 * What there is to choose from on a bus.
 *
 * @param measurements may be a speed or a yaw rate
 * @param states gives a message's fields of up to so many bits, which may be a gear or a sign
 */
record Catalogue(List<Candidate> measurements, BiFunction<Message, Integer, List<Candidate>> states) {
    static Catalogue of(Dbc dbc, BusLog bus) {
        List<Candidate> signals = Candidate.Described.allOf(dbc, bus.messages());
        return new Catalogue(
                signals,
                (message, bits) -> signals.stream()
                        .filter(signal -> signal.message().equals(message) && signal.bits() <= bits)
                        .toList());
    }

    static Catalogue raw(BusLog bus, DoubleConsumer progress) {
        return new Catalogue(RawFields.measurements(bus.messages(), progress), RawFields::states);
    }
}
